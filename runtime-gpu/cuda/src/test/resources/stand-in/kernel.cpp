// Gives one kernel's source, unchanged, as much of CUDA C as the runtime uses.

#define __global__
#define __device__ static
#define __forceinline__ inline
#define __shared__ static

struct Index {
  unsigned x, y, z;
};

extern "C" {
// Reading a constant is not checked as an access to memory.
extern const Index threadIdx, blockIdx, blockDim, gridDim;

void __syncthreads();
float fabsf(float), sqrtf(float), expf(float), logf(float), tanhf(float);
float log1pf(float), sinf(float), cosf(float);

// Shared arrays are the only variables here that start with no value.
__attribute__((visibility("hidden"))) extern char __bss_start[], _end[];
}

static float __int_as_float(int bits) { return __builtin_bit_cast(float, bits); }

#include SOURCE

template <class Argument> Argument argumentOf(void (*)(Argument));
using KernelArgument = decltype(argumentOf(ENTRY));
static_assert(sizeof(KernelArgument) <= 4096, "the arguments are too large for a launch");

static void enter(const void* argument) { ENTRY(*(const KernelArgument*) argument); }

// The Function of grid.h.
struct Function {
  void (*enter)(const void*);
  decltype(sizeof 0) argumentBytes;
  char *sharedStart, *sharedEnd;
} standInFunction = {enter, sizeof(KernelArgument), __bss_start, _end};
