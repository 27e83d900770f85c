#include "jobs/version.hpp"

#include <fmt/format.h>
#include <link.h>

#include <cstring>

namespace seamark::jobs {
namespace {

/// The build id among a segment's ELF notes. Each is a header, a name and a description.
std::string build_id_in(const unsigned char* notes, std::size_t size, std::size_t alignment) {
  const auto aligned = [&](std::size_t at) { return (at + alignment - 1) / alignment * alignment; };
  std::string id;
  for (std::size_t at = 0; at + sizeof(ElfW(Nhdr)) <= size;) {
    ElfW(Nhdr) note;
    std::memcpy(&note, notes + at, sizeof note);
    const std::size_t name = at + sizeof note;
    const std::size_t description = aligned(name + note.n_namesz);
    if (note.n_type == NT_GNU_BUILD_ID && note.n_namesz == 4 &&
        std::memcmp(notes + name, "GNU", 4) == 0) {
      for (std::size_t i = 0; i < note.n_descsz; ++i)
        id += fmt::format("{:02x}", notes[description + i]);
    }
    at = aligned(description + note.n_descsz);
  }
  return id;
}

int find_build_id(dl_phdr_info* object, std::size_t /*size*/, void* id) {
  for (int i = 0; i < object->dlpi_phnum; ++i) {
    const auto& segment = object->dlpi_phdr[i];
    if (segment.p_type != PT_NOTE) continue;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as integers.
    const auto* notes = reinterpret_cast<const unsigned char*>(object->dlpi_addr + segment.p_vaddr);
    *static_cast<std::string*>(id) +=
        build_id_in(notes, segment.p_memsz, segment.p_align == 8 ? 8 : 4);
  }
  return 1;  // The first object is the program, so stop there.
}

}  // namespace

std::string program_version() { return SEAMARK_VERSION; }

std::string program_hash() {
  std::string id;
  dl_iterate_phdr(find_build_id, &id);
  return id;
}

}  // namespace seamark::jobs
