#pragma once
#include "../../std.hpp"
namespace std {
class mutex {
    int __state = 0;
public:
    constexpr mutex() noexcept {}
    mutex(const mutex&) = delete;
    void lock();
    bool try_lock();
    void unlock();
};
template <class Mutex> class lock_guard {
    Mutex* __held;
public:
    template <class... Tags> explicit lock_guard(Mutex& held, Tags... tags);
    lock_guard(const lock_guard&) = delete;
    ~lock_guard();
};
template <class Mutex> class unique_lock {
    Mutex* __held;
public:
    unique_lock() noexcept;
    template <class... Tags> explicit unique_lock(Mutex& held, Tags... tags);
    unique_lock(unique_lock&& other) noexcept;
    ~unique_lock();
    void lock();
    void unlock();
};
template <class... Mutexes> class scoped_lock {
    void* __held;
public:
    explicit scoped_lock(Mutexes&... held);
    scoped_lock(const scoped_lock&) = delete;
    ~scoped_lock();
};
}
