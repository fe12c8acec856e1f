#include "checker/support/source.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "checker/support/encoding.hpp"

namespace craigcert {
namespace {

[[noreturn]] void fail_to_read(const std::string& name) {
  throw Fault(Failure::usage, "cannot read " + quote(name) + ": " + std::generic_category().message(errno));
}

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }

std::size_t count_characters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), starts_character);
}

class OpenFile {
 public:
  explicit OpenFile(const std::string& path) : descriptor_(open_for_reading(path)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { ::close(descriptor_); }
  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

Source read_whole(int descriptor, const std::string& name) {
  std::string bytes;
  while (read_some(descriptor, name, bytes)) {
  }
  return Source::from_bytes(name, std::move(bytes));
}

}  // namespace

int open_for_reading(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(path);
  return descriptor;
}

bool read_some(int descriptor, const std::string& name, std::string& bytes) {
  std::array<char, 1 << 16> block;
  ssize_t count = 0;
  do {
    count = ::read(descriptor, block.data(), block.size());
  } while (count < 0 && errno == EINTR);
  if (count < 0) fail_to_read(name);
  bytes.append(block.data(), count);
  return count > 0;
}

Source Source::open(const std::string& path) {
  if (path == "-") return read_whole(STDIN_FILENO, "<stdin>");
  const OpenFile file(path);
  struct stat status {};
  constexpr off_t worth_mapping = 1 << 20;
  if (::fstat(file.descriptor(), &status) != 0 || !S_ISREG(status.st_mode) ||
      status.st_size < worth_mapping) {
    return read_whole(file.descriptor(), path);
  }
  const auto size = static_cast<std::size_t>(status.st_size);
  void* mapping = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor(), 0);
  if (mapping == MAP_FAILED) return read_whole(file.descriptor(), path);
  std::shared_ptr<void> owner(mapping, [size](void* start) { ::munmap(start, size); });
  const std::string_view bytes(static_cast<const char*>(mapping), size);
  if (is_wide(bytes)) return from_bytes(path, std::string(bytes));
  Source source = borrow(path, bytes);
  source.storage_ = std::move(owner);
  source.mapping_ = mapping;
  return source;
}

Source Source::from_bytes(std::string name, std::string bytes) {
  if (is_wide(bytes)) {
    std::optional<std::string> converted = narrow(bytes);
    if (!converted) {
      throw Fault(Failure::input, "the file is binary or broken UTF-16; save it as UTF-8",
                  Place{std::move(name), 1, 1, "", 0});
    }
    bytes = std::move(*converted);
  }
  auto storage = std::make_shared<const std::string>(std::move(bytes));
  Source source = borrow(std::move(name), *storage);
  source.storage_ = std::move(storage);
  return source;
}

Source Source::borrow(std::string name, std::string_view utf8) {
  Source source;
  source.name_ = std::move(name);
  source.text_ = without_byte_order_mark(utf8);
  return source;
}

Source Source::stream(std::string name, std::function<std::string_view()> next_piece) {
  Source source = borrow(std::move(name), next_piece());
  source.next_piece_ = std::move(next_piece);
  return source;
}

bool Source::advance() const {
  if (!next_piece_) return false;
  for (std::size_t end = text_.find('\n'); end != std::string_view::npos; end = text_.find('\n', end + 1))
    ++first_line_;
  start_ += std::exchange(text_, {}).size();
  text_ = next_piece_();
  if (text_.empty()) next_piece_ = nullptr;
  return true;
}

Place Source::place(std::size_t offset) const {
  return locate(text_, offset - std::min(offset, start_), Place{name_, first_line_, 1, "", 0});
}

void Source::release_before(std::size_t offset) const {
  if (mapping_ == nullptr) return;
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  ::madvise(mapping_, offset / page * page, MADV_DONTNEED);
}

Place locate(std::string_view text, std::size_t offset, Place start) {
  offset = std::min(offset, text.size());
  std::size_t line_start = 0;
  for (std::size_t i = 0; i < offset; ++i) {
    const bool lone_return = text[i] == '\r' && (i + 1 == text.size() || text[i + 1] != '\n');
    if (text[i] != '\n' && !lone_return) continue;
    ++start.line;
    start.column = 1;
    line_start = i + 1;
  }
  start.column += count_characters(text.substr(line_start, offset - line_start));

  constexpr std::size_t reach = 60;
  std::size_t first = offset - std::min(reach, offset - line_start);
  while (first < offset && !starts_character(text[first])) ++first;
  std::size_t last = offset;
  while (last < text.size() && text[last] != '\n' && text[last] != '\r' && last < offset + reach) {
    last += std::max<std::size_t>(1, character_length(text.substr(last)));
  }
  start.excerpt = (first > line_start ? "..." : "") + printable(text.substr(first, offset - first));
  start.caret = count_characters(start.excerpt);
  start.excerpt += printable(text.substr(offset, last - offset)) + (last >= offset + reach ? "..." : "");
  return start;
}

}  // namespace craigcert
