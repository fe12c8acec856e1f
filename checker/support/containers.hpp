#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

namespace craigcert {

template <typename Key, typename Value, typename Hash = boost::hash<Key>>
using Map = boost::unordered_flat_map<Key, Value, Hash>;

template <typename Key, typename Hash = boost::hash<Key>>
using Set = boost::unordered_flat_set<Key, Hash>;

}  // namespace craigcert
