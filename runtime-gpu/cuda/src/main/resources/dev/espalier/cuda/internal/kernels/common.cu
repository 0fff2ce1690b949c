// The start of every kernel. It includes nothing, since NVRTC comes without headers.

// A stride of 0 repeats one row.
struct Rows { float* data; long long stride; };
struct Links { const int* starts; const int* sources; };
struct Walk { int from; int to; Links groups; };

#define DEVICE __device__ __forceinline__

// Neighbouring threads take neighbouring columns, and a column has the same thread in every loop.
#define EACH_COLUMN(j, count) \
  for (int j = blockIdx.y * blockDim.x + threadIdx.x; j < (count); j += gridDim.y * blockDim.x)
#define EACH_LINK(link, links, row) \
  for (int link = (links).starts[row]; link < (links).starts[(row) + 1]; link++)
#define AT(rows, row, column) (rows).data[(row) * (rows).stride + (column)]

// Unlike fmaxf and copysignf, these keep a NaN, which the trainer must see.
DEVICE float larger(float a, float b) { return a > b || a != a ? a : b; }
DEVICE float sign_of(float a) { return a > 0.0f ? 1.0f : a < 0.0f ? -1.0f : a; }

DEVICE float combine(bool maximum, float a, float b) { return maximum ? larger(a, b) : a + b; }
DEVICE float neutral(bool maximum) { return maximum ? __int_as_float(0xff800000) : 0.0f; }

// Column j of what the instructions Repeat, Fold and Scan make of a row.
DEVICE float sum_of(const float* first, int terms, int step) {
  float sum = 0.0f;
  for (int term = 0; term < terms; term++) sum += first[term * step];
  return sum;
}
DEVICE float repeated(const float* row, int j, int times, int run) {
  return row[j / (times * run) * run + j % run];
}
DEVICE float folded(const float* row, int j, int times, int run) {
  return sum_of(row + j / run * times * run + j % run, times, run);
}
DEVICE float scanned(const float* row, int j, int width, int reversed) {
  return reversed ? sum_of(row + width - 1, width - j, -1) : sum_of(row, j + 1, 1);
}

// Combines a value from each thread of a block, in a fixed order, and gives all the result.
DEVICE float across_block(bool maximum, float value) {
  __shared__ float lanes[BLOCK];
  int lane = threadIdx.x;
  lanes[lane] = value;
  __syncthreads();
  for (int reach = blockDim.x / 2; reach > 0; reach /= 2) {
    if (lane < reach) lanes[lane] = combine(maximum, lanes[lane], lanes[lane + reach]);
    __syncthreads();
  }
  float result = lanes[0];
  __syncthreads();
  return result;
}
