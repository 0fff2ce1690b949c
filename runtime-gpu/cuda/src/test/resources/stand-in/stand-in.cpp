// Stands in for libcuda, libnvrtc and libcublas, so that tests can run without a GPU.
// It is one translation unit, since the standard headers take most of the time to compile.
#include <dlfcn.h>
#include <setjmp.h>
#include <ucontext.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "state.h"
#include "memory.h"
#include "grid.h"
#include "driver.h"
#include "nvrtc.h"
#include "cublas.h"
