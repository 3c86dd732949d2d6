#include "io/rings/foreign.hpp"

#include <algorithm>
#include <array>

#include "io/rings/fields.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kConvert =
    "save it as XYZ, for example with OVITO or MDAnalysis, with bonds of length 1";
constexpr std::string_view kSaveAsText = "save the coordinates as text, with x y z on each line";

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  std::string_view format;
  std::string_view remedy = kConvert;
};

constexpr auto kSignatures = std::to_array<Signature>({
    {0, "\x1F\x8B", "a gzip file", "unpack it with gunzip"},
    {4, "1AY&SY", "a bzip2 file", "unpack it with bunzip2"},
    {0, "\xFD\x37zXZ", "an xz file", "unpack it with unxz"},
    {0, "\x28\xB5\x2F\xFD", "a Zstandard file", "unpack it with unzstd"},
    {0, "PK\3\4", "a zip archive, a spreadsheet or a NumPy .npz file", kSaveAsText},
    {256, "\0ustar"sv, "a tar archive", "unpack it with tar xf"},
    {0, "\x93NUMPY", "a NumPy array", "write it as text with numpy.savetxt"},
    {0, "T\0\0\0CORD"sv, "a DCD trajectory"},
    {0, "\0\0\0TCORD"sv, "a DCD trajectory"},
    {0, "\0\0\x07\xCB"sv, "a GROMACS XTC trajectory"},
    {0, "\0\0\x07\xE7"sv, "a GROMACS XTC trajectory"},
    {0, "\0\0\x07\xC9"sv, "a GROMACS TRR trajectory"},
    {0, "\xDF\x65\xDF\x65\xDF\x65\xDF\x65", "a GSD file of HOOMD-blue"},
    {0, "CDF\1", "a NetCDF file"},
    {0, "CDF\2", "a NetCDF file"},
    {0, "LammpS RestartT", "a LAMMPS restart file", "make a data file of it with write_data"},
    {7, "\xFF\x44UMP", "a binary LAMMPS dump", "convert it with binary2txt"},
    {0, "VECT BINARY", "a binary VECT file", "save it as text"},
    {0, "4VECT BINARY", "a binary VECT file", "save it as text"},
});

/// Whether three decimal points stand in the fixed columns of a record's coordinates.
bool has_points(std::string_view line, std::size_t first) {
  return line.size() > first + 16 && line[first] == '.' && line[first + 8] == '.' &&
         line[first + 16] == '.';
}

[[noreturn]] void refuse_format(const std::string& name, std::string_view format,
                                std::string_view remedy) {
  refuse("{} is {}, which ielp does not read: {}", name, format, remedy);
}

}  // namespace

void refuse_foreign_bytes(std::string_view bytes, const std::string& name) {
  for (const auto& [offset, mark, format, remedy] : kSignatures) {
    if (bytes.substr(std::min(offset, bytes.size())).starts_with(mark)) {
      refuse_format(name, format, remedy);
    }
  }
}

std::string_view foreign_text_format(const Lines& lines) {
  if (lines.early() > 2 && to_number(trim(lines[2].text)) && has_points(lines[3].text, 24) &&
      to_number(trim(lines[3].text.substr(0, 5))) && !to_number(trim(lines[3].text.substr(5, 5)))) {
    return "a GROMACS GRO file";
  }
  for (std::size_t number = 1; number <= lines.early(); ++number) {
    const std::string_view line = lines[number].text;
    if (trim(line).starts_with("_atom_site")) return "a CIF or mmCIF file";
    if (line.starts_with("ATOM  ") || line.starts_with("HETATM")) return "a PDB file";
    if (line.starts_with("@<TRIPOS>")) return "a MOL2 file";
    if (trim(line).ends_with(" V2000") || line.starts_with("M  V30 ")) return "an SDF or MOL file";
    if (line.find("!NATOM") != std::string_view::npos) return "a PSF file";
    if (line.starts_with("# vtk DataFile")) return "a VTK file";
    if (line.starts_with("<?xml")) return "an XML file";
  }
  return "";
}

void refuse_foreign_text(std::string_view format, const std::string& name) {
  if (!format.empty()) refuse_format(name, format, kConvert);
}

}  // namespace ielp
