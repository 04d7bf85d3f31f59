#include "ui/views/files/question_bar.hpp"

#include "ui/widgets/controls.hpp"

namespace qap::ui {

QuestionBar::QuestionBar() {
    const QList<QStringList> answers{{"third", "linear", tr("The last is a cost of placing")},
                                     {"third", "flow", tr("The last is a second flow")},
                                     {"decimal", "point", tr("The point marks decimals")},
                                     {"decimal", "comma", tr("The comma marks decimals")},
                                     {"labels", "yes", tr("They are labels")},
                                     {"labels", "no", tr("They are values")},
                                     {"triangle", "zero", tr("They go one way")},
                                     {"triangle", "mirror", tr("The way back is the same")},
                                     {"unmatched", "same", tr("They are the same ones")},
                                     {"unmatched", "separate", tr("They are different ones")},
                                     {"totals", "yes", tr("These are totals")},
                                     {"totals", "no", tr("These are values")},
                                     {"metric", "rectilinear", tr("Ways go along x and y")},
                                     {"metric", "euclidean", tr("Ways are straight lines")}};
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    for (const QStringList& answer : answers) {
        QPushButton* button =
            makeButton("", answer[2], tr("On the command line: --%1 %2").arg(answer[0], answer[1]),
                       [this, answer] { emit answered(answer[0], answer[1]); });
        button->setObjectName("answer-" + answer[0] + '-' + answer[1]);
        row->addWidget(button);
    }
    row->addStretch();
    ask({});
}

void QuestionBar::ask(const QString& parameter) {
    bool any = false;
    for (QPushButton* button : findChildren<QPushButton*>()) {
        const bool fits = button->objectName().startsWith("answer-" + parameter + '-');
        button->setVisible(fits);
        any = any || fits;
    }
    setHidden(!any);
}

}  // namespace qap::ui
