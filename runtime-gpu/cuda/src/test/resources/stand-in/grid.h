// Runs a kernel over its grid. Threads run one at a time, each until it ends or comes to a barrier.
// Kernels are compiled with -fsanitize=thread, but for the hooks below, which check every access.

struct Index {
  unsigned x, y, z;
};

struct Function {
  void (*enter)(const void* argument);
  size_t argumentBytes;
  char *sharedStart, *sharedEnd;
};

EXPORT Index threadIdx, blockIdx, blockDim, gridDim;
Index threadIdx, blockIdx, blockDim, gridDim;

constexpr unsigned MAX_THREADS = 1024;
constexpr size_t MAX_ARGUMENT_BYTES = 4096;
constexpr size_t STACK_BYTES = 1 << 17;

// A stack, on which threads run until one of them has to wait.
struct Fiber {
  jmp_buf place;
  bool started, waiting;
  unsigned thread;
};

static Fiber fibers[MAX_THREADS];
static Fiber* running;
static jmp_buf scheduler;

// What a kernel may touch freely.
alignas(16) static struct {
  char argument[MAX_ARGUMENT_BYTES];
  char stacks[MAX_THREADS][STACK_BYTES];
} own;

static struct {
  Function function;
  unsigned threads, begun, ended, barriers;
  uint32_t firstBlock, blockNumber;
  std::vector<History> sharedWords;
} launch;

static void yield() {
  if (!_setjmp(running->place)) _longjmp(scheduler, 1);
}

static void runThreads() {
  for (;;) {
    while (launch.begun < launch.threads) {
      unsigned thread = running->thread = launch.begun++;
      Index size = blockDim;
      threadIdx = {thread % size.x, thread / size.x % size.y, thread / size.x / size.y};
      launch.function.enter(own.argument);
      launch.ended++;
    }
    running->waiting = false;
    yield();
  }
}

// swapcontext makes a system call each time, so it only starts a fiber.
static void resume(unsigned number) {
  running = &fibers[number];
  if (_setjmp(scheduler)) return;
  if (running->started) _longjmp(running->place, 1);
  running->started = true;
  ucontext_t start;
  getcontext(&start);
  start.uc_stack = {own.stacks[number], 0, STACK_BYTES};
  start.uc_link = nullptr;
  makecontext(&start, runThreads, 0);
  setcontext(&start);
}

static void setFault(Status status, const char* text) {
  fault = status;
  faultText = text;
  for (Fiber& fiber : fibers) fiber.started = false;
}

[[noreturn]] static void abandon(Status status, const char* text) {
  setFault(status, text);
  _longjmp(scheduler, 1);
}

static void runBlock() {
  Function& function = launch.function;
  memset(function.sharedStart, 0xff, function.sharedEnd - function.sharedStart);
  launch.sharedWords.assign((function.sharedEnd - function.sharedStart) / 4 + 1, History{});
  launch.begun = launch.ended = launch.barriers = 0;
  launch.blockNumber++;
  unsigned waiting = 0;
  while (!fault && launch.begun < launch.threads) {
    resume(waiting);
    waiting += fibers[waiting].waiting;
  }
  while (!fault && launch.ended < launch.threads) {
    if (launch.ended > 0) return setFault(LAUNCH_FAILED, "a barrier that some threads never reach");
    launch.barriers++;
    for (unsigned i = 0; !fault && i < waiting; i++) resume(i);
  }
}

static void runGrid(Function function, Index grid, Index block, const std::string& argument) {
  launch.function = function;
  gridDim = grid;
  blockDim = block;
  launch.threads = block.x * block.y * block.z;
  launch.firstBlock = launch.blockNumber + 1;
  memcpy(own.argument, argument.data(), argument.size());
  for (unsigned z = 0; z < grid.z; z++) {
    for (unsigned y = 0; y < grid.y; y++) {
      for (unsigned x = 0; !fault && x < grid.x; x++) {
        blockIdx = {x, y, z};
        runBlock();
      }
    }
  }
}

// Whether a GPU could make that touch and this one in either order.
static bool unordered(Touch before, Touch now) {
  return before.block >= launch.firstBlock &&
         (before.block != now.block || (before.barriers == now.barriers && before.thread != now.thread));
}

static void checkRace(History& word, bool writes) {
  Touch now = {launch.blockNumber, launch.barriers, running->thread};
  bool readElsewhere = unordered(word.read, now);
  if (unordered(word.write, now) || (writes && readElsewhere)) {
    abandon(LAUNCH_FAILED, "a race between threads");
  }
  if (writes) word.write = now;
  if (!writes && !readElsewhere) word.read = now;
}

static void checkMemory(uintptr_t address, size_t bytes, bool writes) {
  auto sharedStart = (uintptr_t) launch.function.sharedStart;
  History* words;
  if (address >= sharedStart && address + bytes <= (uintptr_t) launch.function.sharedEnd) {
    words = &launch.sharedWords[(address - sharedStart) / 4];
  } else if (Allocation* allocation = containing(deviceMemory, address, bytes)) {
    words = &allocation->words[(address - allocation->start) / 4];
  } else {
    abandon(ILLEGAL_ADDRESS, "an access outside device memory");
  }
  if (address % std::min<size_t>(bytes, 4)) abandon(ILLEGAL_ADDRESS, "a misaligned access");
  for (size_t i = 0; 4 * i < bytes; i++) checkRace(words[i], writes);
}

static inline void check(void* address, size_t bytes, bool writes) {
  if ((uintptr_t) address - (uintptr_t) &own >= sizeof own) checkMemory((uintptr_t) address, bytes, writes);
}

#define HOOKS(bytes)                                                              \
  EXPORT void __tsan_read##bytes(void* address) { check(address, bytes, false); } \
  EXPORT void __tsan_write##bytes(void* address) { check(address, bytes, true); }
HOOKS(1) HOOKS(2) HOOKS(4) HOOKS(8) HOOKS(16)
EXPORT void __tsan_read_range(void* address, size_t bytes) { check(address, bytes, false); }
EXPORT void __tsan_write_range(void* address, size_t bytes) { check(address, bytes, true); }
EXPORT void __tsan_init() {}

EXPORT void __syncthreads() {
  Index mine = threadIdx;
  running->waiting = true;
  yield();
  threadIdx = mine;
}
