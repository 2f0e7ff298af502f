#pragma once
namespace std {
namespace ranges {
// Calls `callable` with each argument projected.
template <class Callable, class Projection> struct __projected {
    Callable& __callable;
    Projection& __projection;
    template <class... Items> constexpr decltype(auto) operator()(Items&&... items) const {
        return std::invoke(__callable, std::invoke(__projection, static_cast<Items&&>(items))...);
    }
};
template <class I, class O> struct in_out_result { I in; O out; };
template <class I, class Action> struct in_fun_result { I in; Action fun; };

template <class S, class I> concept __end_for = __trait_same<S, I> || __trait_same<S, default_sentinel_t>;

struct __find_if_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr I operator()(I first, S last, Test test, Projection projection = {}) const {
        return std::__find_if(first, last, __projected<Test, Projection>{test, projection}, true);
    }
    template <__iterable R, class Test, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __find_if_object find_if{};

struct __find_if_not_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr I operator()(I first, S last, Test test, Projection projection = {}) const {
        return std::__find_if(first, last, __projected<Test, Projection>{test, projection}, false);
    }
    template <__iterable R, class Test, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __find_if_not_object find_if_not{};

struct __all_of_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr bool operator()(I first, S last, Test test, Projection projection = {}) const {
        return std::__find_if(first, last, __projected<Test, Projection>{test, projection}, false) == last;
    }
    template <__iterable R, class Test, class Projection = identity> constexpr bool operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __all_of_object all_of{};

struct __any_of_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr bool operator()(I first, S last, Test test, Projection projection = {}) const {
        return std::__find_if(first, last, __projected<Test, Projection>{test, projection}, true) != last;
    }
    template <__iterable R, class Test, class Projection = identity> constexpr bool operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __any_of_object any_of{};

struct __none_of_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr bool operator()(I first, S last, Test test, Projection projection = {}) const {
        return std::__find_if(first, last, __projected<Test, Projection>{test, projection}, true) == last;
    }
    template <__iterable R, class Test, class Projection = identity> constexpr bool operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __none_of_object none_of{};

struct __count_if_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr ptrdiff_t operator()(I first, S last, Test test, Projection projection = {}) const {
        return std::__count_if(first, last, __projected<Test, Projection>{test, projection});
    }
    template <__iterable R, class Test, class Projection = identity> constexpr ptrdiff_t operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __count_if_object count_if{};

struct __find_object {
    template <__iterator I, __end_for<I> S, class T, class Projection = identity> constexpr I operator()(I first, S last, const T& value, Projection projection = {}) const {
        return std::__find_if(first, last, [&](auto&& item) -> bool { return std::invoke(projection, item) == value; }, true);
    }
    template <__iterable R, class T, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, const T& value, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), value, projection);
    }
};
inline constexpr __find_object find{};

struct __count_object {
    template <__iterator I, __end_for<I> S, class T, class Projection = identity> constexpr ptrdiff_t operator()(I first, S last, const T& value, Projection projection = {}) const {
        return std::__count_if(first, last, [&](auto&& item) -> bool { return std::invoke(projection, item) == value; });
    }
    template <__iterable R, class T, class Projection = identity> constexpr ptrdiff_t operator()(R&& items, const T& value, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), value, projection);
    }
};
inline constexpr __count_object count{};

struct __for_each_object {
    template <__iterator I, __end_for<I> S, class Action, class Projection = identity> constexpr in_fun_result<I, Action> operator()(I first, S last, Action action, Projection projection = {}) const {
        for (; first != last; ++first) std::invoke(action, std::invoke(projection, *first));
        return {first, action};
    }
    template <__iterable R, class Action, class Projection = identity> constexpr in_fun_result<iterator_t<R>, Action> operator()(R&& items, Action action, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), action, projection);
    }
};
inline constexpr __for_each_object for_each{};

struct __adjacent_find_object {
    template <__iterator I, __end_for<I> S, class Projection = identity, class Same = equal_to> constexpr I operator()(I first, S last, Same same = {}, Projection projection = {}) const {
        return std::__adjacent(first, last, __projected<Same, Projection>{same, projection});
    }
    template <__iterable R, class Projection = identity, class Same = equal_to> constexpr iterator_t<R> operator()(R&& items, Same same = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), same, projection);
    }
};
inline constexpr __adjacent_find_object adjacent_find{};

struct __min_element_object {
    template <__iterator I, __end_for<I> S, class Order = less, class Projection = identity> constexpr I operator()(I first, S last, Order before = {}, Projection projection = {}) const {
        return std::__extreme(first, last, __projected<Order, Projection>{before, projection}, false);
    }
    template <__iterable R, class Order = less, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), before, projection);
    }
};
inline constexpr __min_element_object min_element{};

struct __max_element_object {
    template <__iterator I, __end_for<I> S, class Order = less, class Projection = identity> constexpr I operator()(I first, S last, Order before = {}, Projection projection = {}) const {
        return std::__extreme(first, last, __projected<Order, Projection>{before, projection}, true);
    }
    template <__iterable R, class Order = less, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), before, projection);
    }
};
inline constexpr __max_element_object max_element{};

struct __is_sorted_object {
    template <__iterator I, __end_for<I> S, class Order = less, class Projection = identity> constexpr bool operator()(I first, S last, Order before = {}, Projection projection = {}) const {
        return std::__adjacent(first, last, [&](auto&& left, auto&& right) -> bool { return __projected<Order, Projection>{before, projection}(right, left); }) == last;
    }
    template <__iterable R, class Order = less, class Projection = identity> constexpr bool operator()(R&& items, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), before, projection);
    }
};
inline constexpr __is_sorted_object is_sorted{};

struct __sort_object {
    template <__iterator I, __end_for<I> S, class Order = less, class Projection = identity> constexpr I operator()(I first, S last, Order before = {}, Projection projection = {}) const {
        std::__sort(first, last - first, __projected<Order, Projection>{before, projection});
        return first + (last - first);
    }
    template <__iterable R, class Order = less, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), before, projection);
    }
};
inline constexpr __sort_object sort{};

struct __lower_bound_object {
    template <__iterator I, __end_for<I> S, class T, class Order = less, class Projection = identity> constexpr I operator()(I first, S last, const T& value, Order before = {}, Projection projection = {}) const {
        return std::__partition_point(first, last, [&](auto&& item) -> bool { return std::invoke(before, std::invoke(projection, item), value); });
    }
    template <__iterable R, class T, class Order = less, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, const T& value, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), value, before, projection);
    }
};
inline constexpr __lower_bound_object lower_bound{};

struct __upper_bound_object {
    template <__iterator I, __end_for<I> S, class T, class Order = less, class Projection = identity> constexpr I operator()(I first, S last, const T& value, Order before = {}, Projection projection = {}) const {
        return std::__partition_point(first, last, [&](auto&& item) -> bool { return !std::invoke(before, value, std::invoke(projection, item)); });
    }
    template <__iterable R, class T, class Order = less, class Projection = identity> constexpr iterator_t<R> operator()(R&& items, const T& value, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), value, before, projection);
    }
};
inline constexpr __upper_bound_object upper_bound{};

struct __binary_search_object {
    template <__iterator I, __end_for<I> S, class T, class Order = less, class Projection = identity> constexpr bool operator()(I first, S last, const T& value, Order before = {}, Projection projection = {}) const {
        first = std::__partition_point(first, last, [&](auto&& item) -> bool { return std::invoke(before, std::invoke(projection, item), value); });
        return first != last && !std::invoke(before, value, std::invoke(projection, *first));
    }
    template <__iterable R, class T, class Order = less, class Projection = identity> constexpr bool operator()(R&& items, const T& value, Order before = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), value, before, projection);
    }
};
inline constexpr __binary_search_object binary_search{};

struct __unique_object {
    template <__iterator I, __end_for<I> S, class Same = equal_to, class Projection = identity> constexpr subrange<I> operator()(I first, S last, Same same = {}, Projection projection = {}) const {
        return {std::__unique(first, last, __projected<Same, Projection>{same, projection}), std::next(first, std::__distance(first, last))};
    }
    template <__iterable R, class Same = equal_to, class Projection = identity> constexpr subrange<iterator_t<R>> operator()(R&& items, Same same = {}, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), same, projection);
    }
};
inline constexpr __unique_object unique{};

struct __remove_if_object {
    template <__iterator I, __end_for<I> S, class Test, class Projection = identity> constexpr subrange<I> operator()(I first, S last, Test test, Projection projection = {}) const {
        return {std::__remove_if(first, last, __projected<Test, Projection>{test, projection}), std::next(first, std::__distance(first, last))};
    }
    template <__iterable R, class Test, class Projection = identity> constexpr subrange<iterator_t<R>> operator()(R&& items, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), test, projection);
    }
};
inline constexpr __remove_if_object remove_if{};

struct __copy_object {
    template <__iterator I, __end_for<I> S, __iterator O> constexpr in_out_result<I, O> operator()(I first, S last, O out) const {
        for (; first != last; ++first, (void)++out) *out = *first;
        return {first, out};
    }
    template <__iterable R, __iterator O> constexpr in_out_result<iterator_t<R>, O> operator()(R&& items, O out) const {
        return (*this)(std::__begin(items), std::__end(items), out);
    }
};
inline constexpr __copy_object copy{};

struct __copy_if_object {
    template <__iterator I, __end_for<I> S, __iterator O, class Test, class Projection = identity> constexpr in_out_result<I, O> operator()(I first, S last, O out, Test test, Projection projection = {}) const {
        for (; first != last; ++first)
            if (__projected<Test, Projection>{test, projection}(*first)) { *out = *first; ++out; }
        return {first, out};
    }
    template <__iterable R, __iterator O, class Test, class Projection = identity> constexpr in_out_result<iterator_t<R>, O> operator()(R&& items, O out, Test test, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), out, test, projection);
    }
};
inline constexpr __copy_if_object copy_if{};

struct __transform_object {
    template <__iterator I, __end_for<I> S, __iterator O, class Map, class Projection = identity> constexpr in_out_result<I, O> operator()(I first, S last, O out, Map map, Projection projection = {}) const {
        for (; first != last; ++first, (void)++out) *out = std::invoke(map, std::invoke(projection, *first));
        return {first, out};
    }
    template <__iterable R, __iterator O, class Map, class Projection = identity> constexpr in_out_result<iterator_t<R>, O> operator()(R&& items, O out, Map map, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), out, map, projection);
    }
};
inline constexpr __transform_object transform{};

struct __fill_object {
    template <__iterator I, __end_for<I> S, class T> constexpr I operator()(I first, S last, const T& value) const {
        for (; first != last; ++first) *first = value;
        return first;
    }
    template <__iterable R, class T> constexpr iterator_t<R> operator()(R&& items, const T& value) const {
        return (*this)(std::__begin(items), std::__end(items), value);
    }
};
inline constexpr __fill_object fill{};

struct __generate_object {
    template <__iterator I, __end_for<I> S, class Make> constexpr I operator()(I first, S last, Make make) const {
        for (; first != last; ++first) *first = make();
        return first;
    }
    template <__iterable R, class Make> constexpr iterator_t<R> operator()(R&& items, Make make) const {
        return (*this)(std::__begin(items), std::__end(items), make);
    }
};
inline constexpr __generate_object generate{};

struct __reverse_object {
    template <__iterator I, __end_for<I> S> constexpr I operator()(I first, S last) const {
        I end = std::next(first, std::__distance(first, last));
        std::reverse(first, end);
        return end;
    }
    template <__iterable R> constexpr iterator_t<R> operator()(R&& items) const {
        return (*this)(std::__begin(items), std::__end(items));
    }
};
inline constexpr __reverse_object reverse{};

#if __cplusplus > 202002L
struct __contains_object {
    template <__iterator I, __end_for<I> S, class T, class Projection = identity> constexpr bool operator()(I first, S last, const T& value, Projection projection = {}) const {
        return std::__find_if(first, last, [&](auto&& item) -> bool { return std::invoke(projection, item) == value; }, true) != last;
    }
    template <__iterable R, class T, class Projection = identity> constexpr bool operator()(R&& items, const T& value, Projection projection = {}) const {
        return (*this)(std::__begin(items), std::__end(items), value, projection);
    }
};
inline constexpr __contains_object contains{};

struct __fold_left_object {
    template <__iterator I, __end_for<I> S, class T, class Fold> constexpr auto operator()(I first, S last, T start, Fold fold) const {
        __type_decay<decltype(std::invoke(fold, std::move(start), *first))> result = std::move(start);
        for (; first != last; ++first) result = std::invoke(fold, std::move(result), *first);
        return result;
    }
    template <__iterable R, class T, class Fold> constexpr auto operator()(R&& items, T start, Fold fold) const {
        return (*this)(std::__begin(items), std::__end(items), start, fold);
    }
};
inline constexpr __fold_left_object fold_left{};
#endif

struct __min_object {
    template <class T, class Order = less, class Projection = identity> constexpr const T& operator()(const T& left, const T& right, Order before = {}, Projection projection = {}) const {
        return __projected<Order, Projection>{before, projection}(right, left) ? right : left;
    }
    template <class T, class Order = less, class Projection = identity> constexpr T operator()(initializer_list<T> items, Order before = {}, Projection projection = {}) const {
        return *min_element(items, before, projection);
    }
    template <__iterable R, class Order = less, class Projection = identity> requires (!__iterable<Order>) constexpr range_value_t<R> operator()(R&& items, Order before = {}, Projection projection = {}) const {
        return *min_element(items, before, projection);
    }
};
inline constexpr __min_object min{};

struct __max_object {
    template <class T, class Order = less, class Projection = identity> constexpr const T& operator()(const T& left, const T& right, Order before = {}, Projection projection = {}) const {
        return __projected<Order, Projection>{before, projection}(left, right) ? right : left;
    }
    template <class T, class Order = less, class Projection = identity> constexpr T operator()(initializer_list<T> items, Order before = {}, Projection projection = {}) const {
        return *max_element(items, before, projection);
    }
    template <__iterable R, class Order = less, class Projection = identity> requires (!__iterable<Order>) constexpr range_value_t<R> operator()(R&& items, Order before = {}, Projection projection = {}) const {
        return *max_element(items, before, projection);
    }
};
inline constexpr __max_object max{};

struct __equal_object {
    template <__iterable R, __iterable Q, class Same = equal_to> constexpr bool operator()(R&& items, Q&& others, Same same = {}) const {
        return std::__equal(std::__begin(items), std::__end(items), std::__begin(others), std::__end(others), same);
    }
};
inline constexpr __equal_object equal{};
}
}
