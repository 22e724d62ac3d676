// A process that plays the device. It prints the kernels' signatures on one line, then serves launches from standard
// input. A request is words: kernel, grid x and y, threads, shared bytes, then for each argument its value, or an
// array's length and contents. The reply is a zero word and the arrays that the kernel may write.
// "kernels.cu" is the source under test, and KERNELS lists its entry points.

#include <sanitizer/asan_interface.h>

#include <algorithm>
#include <type_traits>
#include <utility>

#include "schedulers.hpp"
// After the definitions that it needs.
#include "kernels.cu"

using Word = unsigned;
constexpr Word SHARED_WORDS = 48 * 1024 / 4, GUARD_WORDS = 64, GARBAGE = 0xdeadbeef;
alignas(64) Word shared[SHARED_WORDS + GUARD_WORDS];
static Word shared_words;

struct Argument {
    char kind;  // 'u' for a word, 'r' for an array that is only read, 'w' for one that may be written
    Word value;
    std::vector<Word> array, before;
    std::vector<bool> written;
};
static std::vector<Argument> arguments;

template <class T>
constexpr char kind() {
    static_assert(std::is_same_v<T, Word> || std::is_same_v<T, const Word*> || std::is_same_v<T, Word*>);
    return std::is_same_v<T, Word> ? 'u' : std::is_same_v<T, const Word*> ? 'r' : 'w';
}

template <class T>
T unpack(Argument& argument) {
    if constexpr (std::is_pointer_v<T>) return argument.array.data();
    else return argument.value;
}

template <auto function>
struct Entry;

template <class... T, void (*function)(T...)>
struct Entry<function> {
    static constexpr char kinds[] = {kind<T>()..., 0};
    template <size_t... i>
    static void call(std::index_sequence<i...>) { function(unpack<T>(arguments[i])...); }
    static void run() { call(std::index_sequence_for<T...>()); }
};

struct Kernel {
    const char *name, *kinds;
    void (*run)();
};
#define KERNEL(name) {#name, Entry<name>::kinds, Entry<name>::run},
static const Kernel kernels[] = {KERNELS};
static const Kernel* kernel;

void run_kernel() { kernel->run(); }

void before_block() {
    ASAN_UNPOISON_MEMORY_REGION(shared, sizeof shared);
    std::fill_n(shared, shared_words + GUARD_WORDS, GARBAGE);
    ASAN_POISON_MEMORY_REGION(shared + shared_words, sizeof shared - 4 * shared_words);
}

// Blocks run in turn here and at once on a device, so no sanitizer would see two of them share a word.
void after_block() {
    for (Word i = 0; i < GUARD_WORDS; ++i)
        if (shared[shared_words + i] != GARBAGE) fail("a block wrote past its shared memory");
    for (Argument& argument : arguments) {
        if (argument.kind != 'w' || argument.array == argument.before) continue;
        for (size_t i = 0; i < argument.array.size(); ++i) {
            if (argument.array[i] == argument.before[i]) continue;
            if (argument.written[i]) fail("two blocks wrote the same word");
            argument.written[i] = true;
        }
        argument.before = argument.array;
    }
}

static void receive(Word* words, size_t count) {
    if (count && std::fread(words, 4, count, stdin) != count) std::_Exit(0);
}

int main() {
    for (const Kernel& k : kernels) std::printf("%s:%s ", k.name, k.kinds);
    std::puts("");
    for (;;) {
        std::fflush(stdout);
        Word header[5];
        receive(header, 5);
        kernel = &kernels[header[0]];
        gridDim = {header[1], header[2], 1};
        blockDim = {header[3], 1, 1};
        shared_words = header[4] / 4;
        arguments.clear();
        for (const char* k = kernel->kinds; *k; ++k) {
            Argument& argument = arguments.emplace_back();
            argument.kind = *k;
            receive(&argument.value, 1);
            if (*k == 'u') continue;
            argument.array.resize(argument.value);
            receive(argument.array.data(), argument.value);
            if (*k == 'w') argument.before = argument.array, argument.written.resize(argument.value);
        }
        run_grid();
        const Word done = 0;
        std::fwrite(&done, 4, 1, stdout);
        for (Argument& argument : arguments)
            if (argument.kind == 'w' && argument.value) std::fwrite(argument.array.data(), 4, argument.value, stdout);
    }
}
