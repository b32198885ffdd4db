// The results of `aulos sweep`.
#pragma once

#include "src/study/lab.h"

ExitStatus branches_report(Lab *lab, Span gamma);
