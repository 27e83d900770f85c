# The package runs on glibc 2.28 and later, as many clusters have no newer one.
c_stdlib: [sysroot]
c_stdlib_version: ["2.28"]
c_compiler_version: ["15"]
cxx_compiler_version: ["15"]
