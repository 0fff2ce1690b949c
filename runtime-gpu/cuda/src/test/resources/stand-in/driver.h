// The rest of the driver: the device, its context, streams, modules and launches.

static bool initialised;
static int contextUsers;
static std::map<Handle, void*> libraries;
static std::map<Handle, std::pair<Handle, Function>> functions;

EXPORT Status cuGetErrorName(Status status, const char** name) {
#define NAMED(known) if (status == known) return *name = "CUDA_ERROR_" #known, SUCCESS;
  NAMED(INVALID_VALUE) NAMED(OUT_OF_MEMORY) NAMED(NOT_INITIALIZED) NAMED(NO_DEVICE)
  NAMED(INVALID_DEVICE) NAMED(INVALID_IMAGE) NAMED(INVALID_CONTEXT) NAMED(NO_BINARY_FOR_GPU)
  NAMED(INVALID_HANDLE) NAMED(NOT_FOUND) NAMED(ILLEGAL_ADDRESS) NAMED(LAUNCH_FAILED) NAMED(UNKNOWN)
  return INVALID_VALUE;
}

EXPORT Status cuInit(unsigned flags) {
  CALL(UNKNOWN);
  if (flags) return INVALID_VALUE;
  initialised = numbers["devices"] > 0;
  return initialised ? SUCCESS : NO_DEVICE;
}

EXPORT Status cuDriverGetVersion(int* version) {
  CALL(UNKNOWN);
  *version = numbers["version"];
  return SUCCESS;
}

EXPORT Status cuDeviceGet(int* device, int ordinal) {
  CALL(UNKNOWN);
  *device = ordinal;
  return !initialised ? NOT_INITIALIZED : ordinal ? INVALID_DEVICE : SUCCESS;
}

EXPORT Status cuDeviceGetAttribute(int* value, int attribute, int device) {
  CALL(UNKNOWN);
  if (device) return INVALID_DEVICE;
  if (attribute != 75 && attribute != 76) return INVALID_VALUE;
  *value = attribute == 75 ? numbers["architecture"] / 10 : numbers["architecture"] % 10;
  return SUCCESS;
}

EXPORT Status cuDevicePrimaryCtxRetain(Handle* retained, int device) {
  CALL(UNKNOWN);
  if (!initialised) return NOT_INITIALIZED;
  if (device) return INVALID_DEVICE;
  if (contextUsers++ == 0) context = create("context");
  *retained = context;
  return SUCCESS;
}

// What is left in the context stays on the books, as a leak.
EXPORT Status cuDevicePrimaryCtxRelease_v2(int device) {
  CALL(UNKNOWN);
  if (device || contextUsers == 0) return INVALID_CONTEXT;
  if (--contextUsers == 0) {
    destroy(context, "context");
    context = 0;
    queued.clear();
    fault = SUCCESS;
  }
  return SUCCESS;
}

EXPORT Status cuCtxSetCurrent(Handle chosen) {
  CALL(UNKNOWN);
  if (chosen && chosen != context) return INVALID_CONTEXT;
  currentContext = chosen;
  return SUCCESS;
}

EXPORT Status cuStreamCreate(Handle* stream, unsigned flags) {
  CALL_UNLESS_FAULTED();
  if (flags > 1) return INVALID_VALUE;
  *stream = create("stream");
  return SUCCESS;
}

EXPORT Status cuStreamSynchronize(Handle stream) {
  CALL_IN_CONTEXT();
  numbers["waits"]++;
  return is(stream, "stream") ? drain() : INVALID_HANDLE;
}

EXPORT Status cuStreamDestroy_v2(Handle stream) {
  CALL_IN_CONTEXT();
  return destroy(stream, "stream") ? SUCCESS : INVALID_HANDLE;
}

// An image is the target that it was compiled for, and then the path of a host library.
EXPORT Status cuModuleLoadData(Handle* module, const char* image) {
  CALL_UNLESS_FAULTED();
  int target, path, actual = numbers["architecture"];
  bool machineCode = sscanf(image, "sm_%d %n", &target, &path) == 1;
  if (!machineCode && sscanf(image, "compute_%d %n", &target, &path) != 1) return INVALID_IMAGE;
  if (target > actual || (machineCode && target / 10 != actual / 10)) return NO_BINARY_FOR_GPU;
  void* library = dlopen(image + path, RTLD_NOW);
  if (!library) return INVALID_IMAGE;
  libraries[*module = create("module")] = library;
  return SUCCESS;
}

EXPORT Status cuModuleGetFunction(Handle* function, Handle module, const char* name) {
  CALL_UNLESS_FAULTED();
  if (!is(module, "module")) return INVALID_HANDLE;
  if (!dlsym(libraries[module], name)) return NOT_FOUND;
  functions[*function = ++lastHandle] = {module, *(Function*) dlsym(libraries[module], "standInFunction")};
  return SUCCESS;
}

// The library stays loaded, for the next test that wants it.
EXPORT Status cuModuleUnload(Handle module) {
  CALL_IN_CONTEXT();
  return destroy(module, "module") ? SUCCESS : INVALID_HANDLE;
}

static bool within(Index size, Index most) {
  return size.x - 1 < most.x && size.y - 1 < most.y && size.z - 1 < most.z;
}

// Takes kernels of one parameter, with no dynamic shared memory.
EXPORT Status cuLaunchKernel(Handle handle, unsigned gridX, unsigned gridY, unsigned gridZ,
                             unsigned blockX, unsigned blockY, unsigned blockZ, unsigned sharedBytes,
                             Handle stream, void** parameters, void** extra) {
  CALL_UNLESS_FAULTED();
  auto found = functions.find(handle);
  if (found == functions.end() || !is(found->second.first, "module") || !is(stream, "stream")) {
    return INVALID_HANDLE;
  }
  Index grid = {gridX, gridY, gridZ}, block = {blockX, blockY, blockZ};
  if (!within(grid, {0x7fffffff, 65535, 65535}) || !within(block, {1024, 1024, 64}) ||
      blockX * blockY * blockZ > MAX_THREADS || sharedBytes || !parameters || extra) {
    return INVALID_VALUE;
  }
  Function function = found->second.second;
  std::string argument((const char*) parameters[0], function.argumentBytes);
  numbers["launches"]++;
  queued.push_back([=] { runGrid(function, grid, block, argument); });
  return SUCCESS;
}
