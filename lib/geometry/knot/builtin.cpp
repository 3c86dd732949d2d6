#include "lib/geometry/knot/builtin.hpp"

#include <array>
#include <cctype>

#include "lib/geometry/knot/newsud.hpp"

namespace ielp {
namespace {

struct BuiltinRing {
  std::string_view name;
  std::string_view word;
  std::string_view alias{};
};

/// Closures of braids, shortened by annealing with moves that keep the knot type. The star marks a
/// mirror image. That knot is also called the square knot, which a user could take for the square.
constexpr std::array<BuiltinRing, 39> kRings{{
    {"0_1", "enws", "unknot"},
    {"3_1", "uueedddnnuuwsssdeennwwws", "trefoil"},
    {"4_1", "nnueeeddwwwwsuueedddnneuusssww", "figure_eight"},
    {"5_1", "unndddsssuuwnneennwwdsseessswwnneu", "cinquefoil"},
    {"5_2", "neeendnwwwssseuunndddnnuusesdssswwun", "three_twist"},
    {"6_1", "eeuuwwdwwnneeesssddnnuwuunnddwssuussdden", "stevedore"},
    {"6_2", "nnneeedsswwuuwnwddeeuuueeddwdnnuusssswdw"},
    {"6_3", "wwuwsseeeennwwsdssuunnnwwwsddeeuuueedddn"},
    {"7_1", "uueseddwwuswwnnneeesssdwwnuuwwnddeeuunneddss", "septafoil"},
    {"7_2", "suunnddnwwuueedeesssddnnwuuunnwdwssseeueeddwww"},
    {"7_3", "nndddnnuuswwsseesswwndneeennwwnuussdddssuuue"},
    {"7_4", "wwnnnneesddssuuunwwwddeeeennwwsuuussddneessw"},
    {"7_5", "nnnuussuwwdddssuunennueesddwwddneeuuwwwwsseeed"},
    {"7_6", "uwwwnnnneesssussddnneuunwwwwddneeuuussddddseeu"},
    {"7_7", "eeeddwwunuussssddnnueuuwwdddndneeusssuwwwnne"},
    {"8_1", "uuwwuuenednnwwssessddnneennwwsuuueeddswwwnneesddss"},
    {"8_2", "wddeneuueeeeddwwwsswuwnnneessseennnuussdwdddwwuuuw"},
    {"8_3", "wuueedssddnnnddssuwwuueeeuuwwdnnddsssddnnueeuuww"},
    {"8_4", "eesseenndwwssswwwdnneeeeuuuwwddnddssuuussdwdnnuunn"},
    {"8_5", "ssdwwwnneeuuussdwwdsseennndeeuuwwwussddddnnuunnees"},
    {"8_6", "nuuessdddsesuunnnwwwsseesswwunneeeeddwwswuuunndddn"},
    {"8_7", "ssseennndwwssswwnneuueeeeddwwunuussddddwwuuwnnee"},
    {"8_8", "sseeennwnnuusssdddssuwunndddnnuusuwwddeeeneuuwwwds"},
    {"8_9", "usssseennwnnuussdwwddeeeddnwwuueeuuwwusseddddnnnwu"},
    {"8_10", "nnwwwuswsseennnnddssswuuueedddeeuuwnwdddwwuuesseen"},
    {"8_11", "sswwnddssuuuuunnddsesswwnnnwddeseenuuuswwwddenneee"},
    {"8_12", "sdeeennwwdsssuunndwnnndeesssuuunnddeddwwuunueesswwws"},
    {"8_13", "ssdwdnnneeeeuuwwdnddssuuuuwwddeddwwusueeeennnuwwss"},
    {"8_14", "ssuwwwuueeendnnwwssssseennwnuussddddnnueenuuwwdded"},
    {"8_15", "wssseeeennwwwdwnneesssssuuenndddwwwwuuueeddsddnnunuu"},
    {"8_16", "unnddddsseuuswwnnnneesseeddwwuwwwuueeeenddssswwnuu"},
    {"8_17", "sseenneeddwwwnuuuussdddddennuuswwwuueeeseddnnnuwwwss"},
    {"8_18", "uuuueeeddnwwwwsseeeuuwunndndddssssuunnnwnneesssdddww"},
    {"8_19", "sdddnnuuwussseeennwdwwwuueseedddnwwnneuuss"},
    {"8_20", "dnnuuueeddwdsssuunnnnnddesssuwwwnneeeessswww"},
    {"8_21", "wwwwsseendneeeusuwswwnnnddedssuuuuwwdddseeenun"},
    {"3_1#3_1", "sdwwwunneessssdwwddeeunuwussddnnnnuuueed", "granny"},
    {"3_1#3_1*", "wussseeennwnddssuuueeddnwwwwswuueedddnnu", "reef"},
    {"3_1#4_1", "eeddwswuuunenddssswwwwddeenuuuuwwdddessuunnnee"},
}};

std::string plain_spelling(std::string_view name) {
  std::string plain;
  for (const unsigned char letter : name) {
    plain += letter == '-' || letter == ' ' ? '_' : static_cast<char>(std::tolower(letter));
  }
  return plain;
}

}  // namespace

std::optional<Steps> builtin_ring(std::string_view name) {
  if (name.empty()) return std::nullopt;
  const std::string plain = plain_spelling(name);
  for (const BuiltinRing& ring : kRings) {
    if (plain == ring.name || plain == ring.alias) return from_newsud(ring.word);
  }
  return std::nullopt;
}

std::vector<std::string> builtin_ring_names() {
  std::vector<std::string> names;
  names.reserve(kRings.size());
  for (const BuiltinRing& ring : kRings) names.emplace_back(ring.name);
  return names;
}

}  // namespace ielp
