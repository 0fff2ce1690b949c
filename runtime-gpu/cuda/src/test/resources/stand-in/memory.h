// Device and page-locked memory, both of which are host memory that is known to be so.

// Who touched a word: a block, and a thread of it after so many barriers.
struct Touch {
  uint32_t block;
  uint32_t barriers : 22, thread : 10;
};

struct History {
  Touch write, read;
};

struct Allocation {
  uintptr_t start;
  size_t bytes;
  History* words;
};

// By the address after the last byte.
using Allocations = std::map<uintptr_t, Allocation>;
static Allocations deviceMemory, hostMemory;

static Allocation* containing(Allocations& all, uintptr_t address, size_t bytes) {
  auto found = all.upper_bound(address);
  bool inside = found != all.end() && found->second.start <= address && bytes <= found->first - address;
  return inside ? &found->second : nullptr;
}

// New memory is all NaN, which spreads to whatever reads it too early.
static uintptr_t allocate(Allocations& all, size_t bytes, const char* kind) {
  auto start = (uintptr_t) memset(malloc(bytes), 0xff, bytes);
  all[start + bytes] = {start, bytes, (History*) calloc(bytes / 4 + 1, sizeof(History))};
  handles[start] = kind;
  return start;
}

// Returns the size, or 0 if no allocation starts there.
static size_t release(Allocations& all, uintptr_t start, const char* kind) {
  if (!destroy(start, kind)) return 0;
  drain();
  Allocation freed = *containing(all, start, 1);
  all.erase(start + freed.bytes);
  free(freed.words);
  free((void*) start);
  return freed.bytes;
}

EXPORT Status cuMemAlloc_v2(uintptr_t* address, size_t bytes) {
  CALL_UNLESS_FAULTED();
  if (bytes == 0) return INVALID_VALUE;
  if ((long long) bytes > numbers["capacity"] - numbers["bytes held"]) return OUT_OF_MEMORY;
  numbers["bytes held"] += bytes;
  numbers["allocations"]++;
  *address = allocate(deviceMemory, bytes, "device memory");
  return SUCCESS;
}

EXPORT Status cuMemFree_v2(uintptr_t address) {
  CALL_IN_CONTEXT();
  size_t bytes = release(deviceMemory, address, "device memory");
  numbers["bytes held"] -= bytes;
  return bytes ? SUCCESS : INVALID_VALUE;
}

EXPORT Status cuMemGetInfo_v2(size_t* free, size_t* total) {
  CALL_UNLESS_FAULTED();
  *total = numbers["capacity"];
  *free = *total - numbers["bytes held"];
  return SUCCESS;
}

EXPORT Status cuMemAllocHost_v2(uintptr_t* address, size_t bytes) {
  CALL_UNLESS_FAULTED();
  *address = allocate(hostMemory, bytes, "host memory");
  return SUCCESS;
}

EXPORT Status cuMemFreeHost(uintptr_t address) {
  CALL_IN_CONTEXT();
  return release(hostMemory, address, "host memory") ? SUCCESS : INVALID_VALUE;
}

// Stricter than CUDA, which would also take pageable memory and then might not be asynchronous.
static Status copy(bool in, uintptr_t device, uintptr_t host, size_t bytes, Handle stream) {
  if (!is(stream, "stream")) return INVALID_HANDLE;
  if (!containing(deviceMemory, device, bytes) || !containing(hostMemory, host, bytes)) {
    return INVALID_VALUE;
  }
  numbers[in ? "copies in" : "copies out"]++;
  numbers[in ? "bytes in" : "bytes out"] += bytes;
  queued.push_back([=] { memcpy((void*) (in ? device : host), (void*) (in ? host : device), bytes); });
  return SUCCESS;
}

EXPORT Status cuMemcpyHtoDAsync_v2(uintptr_t target, uintptr_t host, size_t bytes, Handle stream) {
  CALL_UNLESS_FAULTED();
  return copy(true, target, host, bytes, stream);
}

EXPORT Status cuMemcpyDtoHAsync_v2(uintptr_t host, uintptr_t source, size_t bytes, Handle stream) {
  CALL_UNLESS_FAULTED();
  return copy(false, source, host, bytes, stream);
}

EXPORT Status cuMemsetD32Async(uintptr_t target, unsigned value, size_t count, Handle stream) {
  CALL_UNLESS_FAULTED();
  if (!is(stream, "stream")) return INVALID_HANDLE;
  if (target % 4 || !containing(deviceMemory, target, 4 * count)) return INVALID_VALUE;
  numbers["launches"]++;
  queued.push_back([=] { std::fill_n((unsigned*) target, count, value); });
  return SUCCESS;
}
