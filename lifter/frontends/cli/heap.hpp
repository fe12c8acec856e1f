#pragma once

namespace craigcert::cli {

/// Asks for huge pages for most of a short run's heap, where page faults take up to a third of the time.
/// It affects the whole process, so the library leaves it to the commands.
void prefer_huge_pages();

}  // namespace craigcert::cli
