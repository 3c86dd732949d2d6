#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "tests/io/result/checkpoint_fixture.hpp"

namespace ielp::testing {
namespace {

/// Another group than the default, if this user has one.
gid_t second_group() {
  std::vector<gid_t> groups(getgroups(0, nullptr));
  getgroups(static_cast<int>(groups.size()), groups.data());
  std::erase(groups, getegid());
  if (!groups.empty()) return groups[0];
  return geteuid() == 0 ? 4321 : getegid();
}

/// Mode 640, and user 4321 may read too. Each entry is a tag, rights and an id.
constexpr std::uint32_t kAcl[] = {2,   0x60001, ~0U, 0x40002, 4321, 0x40004,
                                  ~0U, 0x40010, ~0U, 0x00020, ~0U};

Permissions restrict_to_a_group(const std::string& path, bool with_acl) {
  EXPECT_EQ(chown(path.c_str(), geteuid(), second_group()), 0);
  EXPECT_EQ(chmod(path.c_str(), 0640), 0);
  const bool has_acl =
      with_acl && setxattr(path.c_str(), "system.posix_acl_access", kAcl, sizeof kAcl, 0) == 0;
  EXPECT_TRUE(has_acl == with_acl || errno == ENOTSUP);
  const std::string acl(reinterpret_cast<const char*>(kAcl), has_acl ? sizeof kAcl : 0);
  return {0640, geteuid(), second_group(), acl};
}

TEST_F(CheckpointFiles, KeepTheirPermissionsGroupAndAcl) {
  for (const bool with_acl : {false, true}) {
    Checkpoints files(output_);
    save(files, 1);
    save(files, 2);
    const Permissions wanted = restrict_to_a_group(output_, with_acl);
    for (const int rounds : {3, 4}) {
      save(files, rounds);
      EXPECT_TRUE(permissions_of(output_) == wanted);
      EXPECT_TRUE(permissions_of(output_ + ".prev") == wanted);
    }
    fs::remove(output_);
    save(files, 5);
    EXPECT_TRUE(permissions_of(output_) == wanted);
  }
}

TEST_F(CheckpointFiles, AreNeverMoreOpenWhileTheyAreWritten) {
  save_two();
  fs::permissions(output_, fs::perms::owner_read);
  const StagedFile staged(output_);
  EXPECT_EQ(fs::status(staged.path()).permissions(), fs::perms(0600));
}

TEST(ReplacedFiles, KeepTheirPermissionsAndGainNoAclFromTheFolder) {
  const Scratch scratch;
  const Permissions wanted = restrict_to_a_group(scratch.write("table.csv", "old"), false);
  setxattr(scratch.path().c_str(), "system.posix_acl_default", kAcl, sizeof kAcl, 0);
  write_file(scratch.path("table.csv"), "new");
  EXPECT_EQ(scratch.read("table.csv"), "new");
  EXPECT_TRUE(permissions_of(scratch.path("table.csv")) == wanted);
}

}  // namespace
}  // namespace ielp::testing
