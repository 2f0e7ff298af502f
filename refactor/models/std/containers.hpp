// The node-based containers, as signatures. None is constexpr before C++26.
#pragma once
namespace std {
template <class T> struct __node_iterator {
    using iterator_category = __type_unknown<T>;
    using value_type = __type_remove_cv<T>;
    using difference_type = ptrdiff_t;
    using reference = T&;
    constexpr __node_iterator();
    template <class U> requires __trait_same<const U, T> constexpr __node_iterator(const __node_iterator<U>& other);
    __constexpr26 T& operator*() const;
    __constexpr26 T* operator->() const;
    __constexpr26 __node_iterator& operator++();
    __constexpr26 __node_iterator& operator--();
    __constexpr26 __node_iterator operator++(int);
    template <class U> constexpr bool operator==(const __node_iterator<U>& other) const;
    template <class U> constexpr bool operator!=(const __node_iterator<U>& other) const;
};

template <class T, class Exposed = T> class __container {
    void* __nodes;
public:
    using value_type = T;
    using size_type = size_t;
    using difference_type = ptrdiff_t;
    using reference = T&;
    using const_reference = const T&;
    using iterator = __node_iterator<Exposed>;
    using const_iterator = __node_iterator<const T>;
    __constexpr26 ~__container();
    __constexpr26 size_t size() const noexcept;
    __constexpr26 bool empty() const noexcept;
    __constexpr26 void clear() noexcept;
    __constexpr26 iterator begin() noexcept;
    __constexpr26 iterator end() noexcept;
    __constexpr26 const_iterator begin() const noexcept;
    __constexpr26 const_iterator end() const noexcept;
    __constexpr26 const_iterator cbegin() const noexcept;
    __constexpr26 const_iterator cend() const noexcept;
};

template <class Key, class T, class Exposed> struct __keyed : __container<T, Exposed> {
    using key_type = Key;
    __constexpr26 __node_iterator<Exposed> find(const Key& key);
    __constexpr26 __node_iterator<const T> find(const Key& key) const;
    __constexpr26 size_t count(const Key& key) const;
    __constexpr26 bool contains(const Key& key) const;
    __constexpr26 size_t erase(const Key& key);
    __constexpr26 __node_iterator<Exposed> erase(__node_iterator<const T> at);
    __constexpr26 pair<__node_iterator<Exposed>, bool> insert(const T& item);
    template <class... Arguments> __constexpr26 pair<__node_iterator<Exposed>, bool> emplace(Arguments&&... arguments);
};

template <class Key, class T> struct __mapping : __keyed<Key, pair<const Key, T>, pair<const Key, T>> {
    using mapped_type = T;
    __constexpr26 T& operator[](const Key& key);
    __constexpr26 T& at(const Key& key);
    __constexpr26 const T& at(const Key& key) const;
    template <class... Arguments> __constexpr26 pair<__node_iterator<pair<const Key, T>>, bool> try_emplace(const Key& key, Arguments&&... arguments);
};

template <class T> struct __sequence : __container<T> {
    __constexpr26 T& front();
    __constexpr26 const T& front() const;
    __constexpr26 T& back();
    __constexpr26 const T& back() const;
    __constexpr26 void push_back(const T& item);
    __constexpr26 void push_front(const T& item);
    __constexpr26 void pop_back();
    __constexpr26 void pop_front();
    template <class... Arguments> __constexpr26 T& emplace_back(Arguments&&... arguments) { return __keep(new T(static_cast<Arguments&&>(arguments)...)); }
    __constexpr26 T& __keep(T* item);
};

template <class Key, class T, class Compare = less<Key>, class Allocator = allocator<pair<const Key, T>>> struct map : __mapping<Key, T> {
    enum class __omitted {
        allocator_type, const_pointer, const_reverse_iterator, crbegin, crend, emplace_hint, equal_range, extract,
        get_allocator, insert_or_assign, insert_range, insert_return_type, key_comp, key_compare, lookup, lower_bound,
        max_size, merge, node_type, pointer, rbegin, rend, reverse_iterator, swap, upper_bound, value_comp,
        value_compare
    };
    constexpr map();
    __constexpr26 map(initializer_list<pair<const Key, T>> items);
    template <__iterator Iterator> __constexpr26 map(Iterator first, Iterator last);
};
template <class Key, class T, class Hash = hash<Key>, class Equal = equal_to<Key>, class Allocator = allocator<pair<const Key, T>>> struct unordered_map : __mapping<Key, T> {
    enum class __omitted {
        allocator_type, bucket, bucket_count, bucket_size, const_local_iterator, const_pointer, emplace_hint,
        equal_range, extract, get_allocator, hash_function, hasher, insert_or_assign, insert_range, insert_return_type,
        key_compare, key_eq, key_equal, load_factor, local_iterator, lookup, lower_bound, max_bucket_count,
        max_load_factor, max_size, merge, node_type, pointer, rehash, reserve, swap, upper_bound, value_compare
    };
    constexpr unordered_map();
    __constexpr26 unordered_map(initializer_list<pair<const Key, T>> items);
    template <__iterator Iterator> __constexpr26 unordered_map(Iterator first, Iterator last);
};
template <class Key, class Compare = less<Key>, class Allocator = allocator<Key>> struct set : __keyed<Key, Key, const Key> {
    enum class __omitted {
        allocator_type, const_pointer, const_reverse_iterator, crbegin, crend, emplace_hint, equal_range, extract,
        get_allocator, insert_range, insert_return_type, key_comp, key_compare, lower_bound, max_size, merge, node_type,
        pointer, rbegin, rend, reverse_iterator, swap, upper_bound, value_comp, value_compare
    };
    constexpr set();
    __constexpr26 set(initializer_list<Key> items);
    template <__iterator Iterator> __constexpr26 set(Iterator first, Iterator last);
};
template <class Key, class Hash = hash<Key>, class Equal = equal_to<Key>, class Allocator = allocator<Key>> struct unordered_set : __keyed<Key, Key, const Key> {
    enum class __omitted {
        allocator_type, bucket, bucket_count, bucket_size, const_local_iterator, const_pointer, emplace_hint,
        equal_range, extract, get_allocator, hash_function, hasher, insert_range, insert_return_type, key_compare,
        key_eq, key_equal, load_factor, local_iterator, lower_bound, max_bucket_count, max_load_factor, max_size, merge,
        node_type, pointer, rehash, reserve, swap, upper_bound, value_compare
    };
    constexpr unordered_set();
    __constexpr26 unordered_set(initializer_list<Key> items);
    template <__iterator Iterator> __constexpr26 unordered_set(Iterator first, Iterator last);
};
template <class T, class Allocator = allocator<T>> struct list : __sequence<T> {
    enum class __omitted {
        allocator_type, append_range, assign, assign_range, const_pointer, const_reverse_iterator, crbegin, crend,
        emplace, emplace_front, erase, get_allocator, insert, insert_range, max_size, merge, pointer, prepend_range,
        rbegin, remove, remove_if, rend, resize, reverse, reverse_iterator, sort, splice, swap, unique
    };
    constexpr list();
    __constexpr26 list(initializer_list<T> items);
    template <__iterator Iterator> __constexpr26 list(Iterator first, Iterator last);
};
template <class T, class Allocator = allocator<T>> struct deque : __sequence<T> {
    enum class __omitted {
        allocator_type, append_range, assign, assign_range, at, const_pointer, const_reverse_iterator, crbegin, crend,
        emplace, emplace_front, erase, get_allocator, insert, insert_range, max_size, pointer, prepend_range, rbegin,
        rend, resize, reverse_iterator, shrink_to_fit, swap
    };
    constexpr deque();
    __constexpr26 deque(initializer_list<T> items);
    template <__iterator Iterator> __constexpr26 deque(Iterator first, Iterator last);
    __constexpr26 T& operator[](size_t index);
    __constexpr26 const T& operator[](size_t index) const;
};
}
