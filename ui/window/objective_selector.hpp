#pragma once

#include <QComboBox>

#include "ui/document/document.hpp"

namespace qap::ui {

/// Chooses the objective that every view works on.
class ObjectiveSelector : public QComboBox {
public:
    ObjectiveSelector(Document* document, QWidget* parent) : QComboBox(parent) {
        setObjectName("objective");
        setAccessibleName(tr("Objective"));
        setToolTip(tr("The objective that the pictures, solvers, landscape and proof are about."));
        setSizeAdjustPolicy(AdjustToContents);
        connect(this, &QComboBox::currentIndexChanged, document, &Document::selectObjective);
        connect(document, &Document::instanceChanged, this, [this, document] {
            const QSignalBlocker quiet(this);
            const int objectives = document->whole()->objectives();
            if (count() != objectives) {
                clear();
                for (int k = 1; k <= objectives; ++k) {
                    addItem(tr("Objective %1 of %2").arg(k).arg(objectives), QString::number(k));
                }
            }
            setCurrentIndex(document->objective());
        });
        hide();
    }
};

}  // namespace qap::ui
