// What the three libraries share, and what tests set and count.

#define EXPORT extern "C" __attribute__((visibility("default")))

enum Status {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_IMAGE = 200,
  INVALID_CONTEXT = 201,
  NO_BINARY_FOR_GPU = 209,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  LAUNCH_FAILED = 719,
  UNKNOWN = 999,
};

using Handle = uintptr_t;

static std::mutex mutex;
static const std::map<std::string, long long> SETTINGS = {
    {"devices", 1}, {"version", 13000}, {"architecture", 86}, {"capacity", 1 << 30}, {"failing call", 0},
    {"nvrtc minor", 0}};

// The settings, and counters.
static std::map<std::string, long long> numbers = SETTINGS;

// Everything that must be given back, with its kind.
static std::map<Handle, std::string> handles;
static Handle lastHandle = 0x1000;

static Handle context;
static thread_local Handle currentContext;

// Work runs only when someone waits for it, so that a missing wait gives wrong results.
static std::vector<std::function<void()>> queued;

// As on a GPU, a kernel's fault fails every call until the context is destroyed.
static Status fault;
static std::string faultText;

static Handle create(const char* kind) {
  handles[++lastHandle] = kind;
  return lastHandle;
}

static bool is(Handle handle, const char* kind) {
  auto found = handles.find(handle);
  return found != handles.end() && found->second == kind;
}

static bool destroy(Handle handle, const char* kind) {
  return is(handle, kind) && handles.erase(handle);
}

static bool inContext() { return context && currentContext == context; }

static Status drain() {
  for (auto& work : queued) {
    if (!fault) work();
  }
  queued.clear();
  return fault;
}

// Starts a call. The one whose number a test has chosen fails.
#define CALL(failure)                          \
  std::lock_guard<std::mutex> guard(mutex);    \
  if (++numbers["calls"] == numbers["failing call"]) return failure

#define CALL_IN_CONTEXT() \
  CALL(UNKNOWN);          \
  if (!inContext()) return INVALID_CONTEXT

#define CALL_UNLESS_FAULTED() \
  CALL_IN_CONTEXT();          \
  if (fault) return fault

EXPORT void standInSet(const char* name, long long value) {
  std::lock_guard<std::mutex> guard(mutex);
  numbers[name] = value;
}

EXPORT void standInReset() {
  for (auto& setting : SETTINGS) standInSet(setting.first.c_str(), setting.second);
}

EXPORT long long standInGet(const char* name) {
  std::lock_guard<std::mutex> guard(mutex);
  return numbers[name];
}

EXPORT const char* standInFault() { return faultText.c_str(); }

// The kind of each thing that has not been given back, a line for each.
EXPORT const char* standInHeld() {
  static std::string kinds;
  std::lock_guard<std::mutex> guard(mutex);
  kinds.clear();
  for (auto& entry : handles) kinds += entry.second + "\n";
  return kinds.c_str();
}
