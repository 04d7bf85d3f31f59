#include <cstdlib>

#include "tests/fuzz/readers.hpp"

/// libFuzzer's entry. $QAP_READER names the reader.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* reader = std::getenv("QAP_READER");
    qap::test::feed(reader != nullptr ? reader : "qaplib", std::string(data, data + size));
    return 0;
}
