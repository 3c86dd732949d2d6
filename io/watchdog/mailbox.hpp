#pragma once

#include <netinet/in.h>

#include <cstdint>
#include <optional>
#include <string>

namespace ielp {

enum class RankState : std::uint32_t { working, waiting, finished, ending_job };

/// What one watchdog tells another.
struct Report {
  std::uint64_t job = 0;       ///< a random number that only the job's ranks know
  std::uint64_t progress = 0;  ///< changes when the rank, or for rank 0 any rank, has got on
  std::int32_t rank = 0;
  RankState state = RankState::working;
};

/// A UDP socket for reports. It never blocks, and whatever fails is a lost report.
class Mailbox {
 public:
  using Address = sockaddr_in;

  /// On a free port, which only this machine can reach unless `for_other_hosts`.
  explicit Mailbox(bool for_other_hosts);
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox();

  /// An empty `host` is this machine. The port is 0 if the host is unknown.
  static Address find(const std::string& host, std::uint16_t port);

  int descriptor() const { return descriptor_; }
  /// 0 if the system gave none.
  std::uint16_t port() const;

  void send(const Address& to, const Report& report) const;
  std::optional<Report> receive(Address& from) const;

 private:
  int descriptor_;
};

}  // namespace ielp
