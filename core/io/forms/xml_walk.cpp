#include "core/io/forms/xml_walk.hpp"

#include <expat.h>
#include <algorithm>
#include <exception>
#include <memory>

#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

class XmlWalk {
public:
    XmlWalk(XmlStart start, XmlEnd end) : start_(std::move(start)), end_(std::move(end)) {}

    void over(std::string_view xml, const std::string& file) {
        constexpr std::size_t portion = 1 << 20;
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(
            parser_.get(),
            [](void* self, const char* name, const char** attributes) {
                guarded(self, [&](XmlWalk& walk) {
                    walk.text_.clear();
                    walk.start_({localName(name), attributes});
                });
            },
            [](void* self, const char* name) {
                guarded(self, [&](XmlWalk& walk) { walk.end_(localName(name), walk.text_); });
            });
        XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
            guarded(self, [&](XmlWalk& walk) { walk.text_.append(text, length); });
        });
        // No workbook declares entities, by which a small text could grow without bounds.
        XML_SetStartDoctypeDeclHandler(
            parser_.get(), [](void* self, const char*, const char*, const char*, int) {
                XML_StopParser(static_cast<XmlWalk*>(self)->parser_.get(), XML_FALSE);
            });
        for (bool last = false; !last; xml.remove_prefix(std::min(portion, xml.size()))) {
            cancellationPoint();
            last = xml.size() <= portion;
            if (XML_Parse(parser_.get(), xml.data(), static_cast<int>(std::min(portion, xml.size())),
                          last ? 1 : 0) != XML_STATUS_OK) {
                std::rethrow_exception(
                    failure_ ? failure_
                             : std::make_exception_ptr(
                                   InputError("is damaged: a part of the workbook is not valid XML", file)));
            }
        }
    }

private:
    /// No exception may pass through the parser, which is written in C.
    template <class Work>
    static void guarded(void* self, const Work& work) {
        XmlWalk& walk = *static_cast<XmlWalk*>(self);
        try {
            if (!walk.failure_) {
                work(walk);
            }
        } catch (...) {
            walk.failure_ = std::current_exception();
            XML_StopParser(walk.parser_.get(), XML_FALSE);
        }
    }

    XmlStart start_;
    XmlEnd end_;
    std::string text_;
    std::exception_ptr failure_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                    XML_ParserFree};
};

}  // namespace

std::string XmlElement::operator[](std::string_view key) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (localName(pair[0]) == key) {
            return pair[1];
        }
    }
    return {};
}

void walkXml(std::string_view xml, const std::string& file, const XmlStart& start, const XmlEnd& end) {
    XmlWalk(start, end ? end : XmlEnd([](std::string_view, const std::string&) {})).over(xml, file);
}
}  // namespace qap
