// The bare model: no envelope, noise or vibrato, and controls that are read once a block.
import("stdfaust.lib");
length = pm.f2l(hslider("frequency", 440, 20, 4000, 0.01));
process = pm.brassModel(length, 0.5, 0.5, hslider("pressure", 0.7, 0, 1, 0.01));
