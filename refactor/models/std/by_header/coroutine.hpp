#pragma once
#include "../../std.hpp"
namespace std {
template <class Promise = void> struct coroutine_handle {
    void* __frame = nullptr;
    constexpr coroutine_handle() noexcept {}
    constexpr coroutine_handle(nullptr_t) noexcept {}
    template <class Other> requires __trait_void<Promise> && (!__trait_void<Other>)
    constexpr coroutine_handle(coroutine_handle<Other> other) noexcept : __frame(other.__frame) {}
    constexpr void* address() const noexcept { return __frame; }
    constexpr explicit operator bool() const noexcept { return __frame != nullptr; }
    template <class Other> constexpr bool operator==(coroutine_handle<Other> other) const noexcept { return __frame == other.__frame; }
    __type_add_lvalue_reference<Promise> promise() const;
};
struct suspend_always {
    using __whole = void;
    constexpr bool await_ready() const noexcept { return false; }
    constexpr void await_suspend(coroutine_handle<>) const noexcept {}
    constexpr void await_resume() const noexcept {}
};
struct suspend_never {
    using __whole = void;
    constexpr bool await_ready() const noexcept { return true; }
    constexpr void await_suspend(coroutine_handle<>) const noexcept {}
    constexpr void await_resume() const noexcept {}
};
}
