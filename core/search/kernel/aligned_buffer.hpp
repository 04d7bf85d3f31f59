#pragma once

#include <cstddef>
#include <memory>
#include <new>

namespace qap {

/// Storage that starts on a 64-byte boundary, not initialised.
template <class T>
class AlignedBuffer {
public:
    AlignedBuffer() = default;
    explicit AlignedBuffer(std::size_t count)
        : cells_(static_cast<T*>(::operator new(count * sizeof(T), alignment))) {}
    T* data() const { return cells_.get(); }
    T& operator[](std::ptrdiff_t index) const { return cells_.get()[index]; }

private:
    static constexpr std::align_val_t alignment{64};
    struct Release {
        void operator()(T* cells) const { ::operator delete(cells, alignment); }
    };
    std::unique_ptr<T, Release> cells_;
};

}  // namespace qap
