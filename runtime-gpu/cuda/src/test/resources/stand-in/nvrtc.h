// Compiles a kernel's own source with the host's compiler, and keeps the result beside this library.

enum { NVRTC_INVALID_PROGRAM = 4, NVRTC_INVALID_OPTION = 5, NVRTC_COMPILATION = 6, NVRTC_INTERNAL = 11 };

struct Program {
  std::string source, log, cubin, ptx;
};

static const int ARCHITECTURES[] = {60, 75, 80, 86, 89, 90};
static std::map<Handle, Program> programs;
static std::string compiledFiles;

static std::string ownFolder() {
  Dl_info info;
  dladdr((void*) standInSet, &info);
  return std::string(info.dli_fname, strrchr(info.dli_fname, '/'));
}

static bool exists(const std::string& path) {
  FILE* file = fopen(path.c_str(), "r");
  return file && fclose(file) == 0;
}

static bool build(Program& program, const std::string& name) {
  std::string folder = ownFolder(), marker = "__global__ void ";
  size_t found = program.source.find(marker);
  FILE* file = fopen((folder + "/" + name + ".cu").c_str(), "w");
  if (!file || fputs(program.source.c_str(), file) < 0 || fclose(file) || found == std::string::npos) {
    return false;
  }
  size_t entry = found + marker.size();
  std::string command =
      "cd '" + folder + "' && g++ -O0 -pipe -shared -fPIC -fno-exceptions -nostdinc -nostdlib"
      " -fsanitize=thread --param=tsan-instrument-func-entry-exit=0 -DSOURCE='\"" + name + ".cu\"'"
      " -DENTRY=" + program.source.substr(entry, program.source.find('(', entry) - entry) +
      " kernel.cpp libcuda.so.1 -lm -o " + name + ".so 2>&1";
  FILE* output = popen(command.c_str(), "r");
  if (!output) return false;
  for (int letter; (letter = fgetc(output)) != EOF;) program.log += (char) letter;
  return pclose(output) == 0;
}

#define CALL_ON_PROGRAM()                                     \
  CALL(NVRTC_INTERNAL);                                       \
  if (!is(handle, "program")) return NVRTC_INVALID_PROGRAM;   \
  Program& program = programs[handle]

EXPORT const char* nvrtcGetErrorString(int status) {
  return status == NVRTC_COMPILATION      ? "NVRTC_ERROR_COMPILATION"
         : status == NVRTC_INVALID_OPTION ? "NVRTC_ERROR_INVALID_OPTION"
         : status == NVRTC_INTERNAL       ? "NVRTC_ERROR_INTERNAL_ERROR"
                                          : "NVRTC_ERROR_INVALID_PROGRAM";
}

EXPORT int nvrtcVersion(int* major, int* minor) {
  CALL(NVRTC_INTERNAL);
  *major = 13;
  *minor = numbers["nvrtc minor"];
  return 0;
}

EXPORT int nvrtcGetNumSupportedArchs(int* count) {
  CALL(NVRTC_INTERNAL);
  *count = sizeof ARCHITECTURES / sizeof(int);
  return 0;
}

EXPORT int nvrtcGetSupportedArchs(int* architectures) {
  CALL(NVRTC_INTERNAL);
  memcpy(architectures, ARCHITECTURES, sizeof ARCHITECTURES);
  return 0;
}

EXPORT int nvrtcCreateProgram(Handle* handle, const char* source, const char*, int headerCount,
                              const char* const*, const char* const*) {
  CALL(NVRTC_INTERNAL);
  if (headerCount) return NVRTC_INVALID_OPTION;
  programs[*handle = create("program")].source = source;
  return 0;
}

EXPORT int nvrtcCompileProgram(Handle handle, int optionCount, const char* const* options) {
  CALL_ON_PROGRAM();
  std::string target;
  for (int each : ARCHITECTURES) {
    for (std::string kind : {"sm_", "compute_"}) {
      std::string known = kind + std::to_string(each);
      if (optionCount == 1 && options[0] == "--gpu-architecture=" + known) target = known;
    }
  }
  if (target.empty()) return NVRTC_INVALID_OPTION;
  numbers["compilations"]++;
  std::string name = std::to_string(std::hash<std::string>()(program.source));
  std::string path = ownFolder() + "/" + name;
  if (!exists(path + ".so") && !build(program, name)) return NVRTC_COMPILATION;
  (target[0] == 's' ? program.cubin : program.ptx) = target + " " + path + ".so";
  compiledFiles += path + ".cu\n";
  return 0;
}

#define RESULT(Name, field)                                          \
  EXPORT int nvrtcGet##Name##Size(Handle handle, size_t* size) {     \
    CALL_ON_PROGRAM();                                               \
    *size = program.field.size() + 1;                                \
    return 0;                                                        \
  }                                                                  \
  EXPORT int nvrtcGet##Name(Handle handle, char* bytes) {            \
    CALL_ON_PROGRAM();                                               \
    strcpy(bytes, program.field.c_str());                            \
    return 0;                                                        \
  }
RESULT(ProgramLog, log) RESULT(CUBIN, cubin) RESULT(PTX, ptx)

EXPORT int nvrtcDestroyProgram(Handle* handle) {
  std::lock_guard<std::mutex> guard(mutex);
  programs.erase(*handle);
  return destroy(*handle, "program") ? 0 : NVRTC_INVALID_PROGRAM;
}

// The file of each source that has been compiled since the last call, a line for each.
EXPORT const char* standInCompiledFiles() {
  static std::string taken;
  std::lock_guard<std::mutex> guard(mutex);
  taken.swap(compiledFiles);
  compiledFiles.clear();
  return taken.c_str();
}
