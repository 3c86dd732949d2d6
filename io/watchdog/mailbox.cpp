#include "io/watchdog/mailbox.hpp"

#include <netdb.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstring>

namespace ielp {
namespace {

Mailbox::Address address_of(in_addr_t host, std::uint16_t port) {
  Mailbox::Address address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(host);
  address.sin_port = htons(port);
  return address;
}

}  // namespace

Mailbox::Mailbox(bool for_other_hosts)
    : descriptor_(socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
  const int room = 1 << 22;  // ranks that started together report together
  setsockopt(descriptor_, SOL_SOCKET, SO_RCVBUF, &room, sizeof room);
  const Address ours = address_of(for_other_hosts ? INADDR_ANY : INADDR_LOOPBACK, 0);
  if (bind(descriptor_, reinterpret_cast<const sockaddr*>(&ours), sizeof ours) == 0) return;
  close(descriptor_);
  descriptor_ = -1;
}

Mailbox::~Mailbox() { close(descriptor_); }

Mailbox::Address Mailbox::find(const std::string& host, std::uint16_t port) {
  if (host.empty()) return address_of(INADDR_LOOPBACK, port);
  addrinfo wanted{};
  wanted.ai_family = AF_INET;
  wanted.ai_socktype = SOCK_DGRAM;
  addrinfo* found = nullptr;
  Address address{};
  if (getaddrinfo(host.c_str(), nullptr, &wanted, &found) != 0) return address;
  std::memcpy(&address, found->ai_addr, sizeof address);
  freeaddrinfo(found);
  address.sin_port = htons(port);
  return address;
}

std::uint16_t Mailbox::port() const {
  Address ours{};
  socklen_t size = sizeof ours;
  getsockname(descriptor_, reinterpret_cast<sockaddr*>(&ours), &size);
  return ntohs(ours.sin_port);
}

void Mailbox::send(const Address& to, const Report& report) const {
  if (to.sin_port == 0) return;
  sendto(descriptor_, &report, sizeof report, 0, reinterpret_cast<const sockaddr*>(&to), sizeof to);
}

std::optional<Report> Mailbox::receive(Address& from) const {
  Report report;
  socklen_t size = sizeof from;
  const ssize_t received = recvfrom(descriptor_, &report, sizeof report, MSG_TRUNC,
                                    reinterpret_cast<sockaddr*>(&from), &size);
  return received == sizeof report ? std::optional(report) : std::nullopt;
}

}  // namespace ielp
