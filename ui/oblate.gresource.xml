<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/oblate/Oblate">
    <file>window/ellipsoid-chooser.ui</file>
    <file>panes/field.ui</file>
    <file>check/check-pages.ui</file>
    <file>check/check-view.ui</file>
    <file>check/report-button.ui</file>
    <file>check/tolerance-box.ui</file>
    <file>classroom/paper-dialog.ui</file>
    <file>classroom/handout-form.ui</file>
    <file>classroom/class-set-form.ui</file>
    <file>comparison/comparison-view.ui</file>
    <file>comparison/residual-table.ui</file>
    <file>comparison/second-list.ui</file>
    <file>datums/change-dialog.ui</file>
    <file>present/presenter.ui</file>
    <file>datums/picker.ui</file>
    <file>widgets/notice.ui</file>
    <file>window/details.ui</file>
    <file>globe/globe-view.ui</file>
    <file>globe/plan-area.ui</file>
    <file>grids/grid-dialog.ui</file>
    <file>grids/grid-facts.ui</file>
    <file>grids/grid-pane.ui</file>
    <file>grids/search-list.ui</file>
    <file>places/go-to-dialog.ui</file>
    <file>points/point-editor.ui</file>
    <file>points/point-table.ui</file>
    <file>points/points-view.ui</file>
    <file>points/reading-dialog.ui</file>
    <file>steps/answer-row.ui</file>
    <file>steps/practice-view.ui</file>
    <file>steps/task-form.ui</file>
    <file>steps/steps-view.ui</file>
    <file>panes/pane.ui</file>
    <file>panes/sigma-pane.ui</file>
    <file>check/significance-box.ui</file>
    <file>section/section-view.ui</file>
    <file>window/window.ui</file>
    <file>window/shortcuts.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/oblate/Oblate/icons/scalable/actions">
    <file alias="oblate-check-symbolic.svg">icons/oblate-check-symbolic.svg</file>
    <file alias="oblate-details-symbolic.svg">icons/oblate-details-symbolic.svg</file>
    <file alias="oblate-examples-symbolic.svg">icons/oblate-examples-symbolic.svg</file>
    <file alias="oblate-globe-symbolic.svg">icons/oblate-globe-symbolic.svg</file>
    <file alias="oblate-points-symbolic.svg">icons/oblate-points-symbolic.svg</file>
    <file alias="oblate-geoid-symbolic.svg">icons/oblate-geoid-symbolic.svg</file>
    <file alias="oblate-section-symbolic.svg">icons/oblate-section-symbolic.svg</file>
    <file alias="oblate-sidebar-symbolic.svg">icons/oblate-sidebar-symbolic.svg</file>
    <file alias="oblate-steps-symbolic.svg">icons/oblate-steps-symbolic.svg</file>
    <file alias="oblate-swap-symbolic.svg">icons/oblate-swap-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/oblate/Oblate/icons/scalable/apps">
    <file alias="org.oblate.Oblate.svg">../data/icons/org.oblate.Oblate.svg</file>
  </gresource>
  <gresource prefix="/org/oblate/Oblate/icons/16x16/actions">
    <file alias="oblate-check-symbolic.symbolic.png">icons/16/oblate-check-symbolic.symbolic.png</file>
    <file alias="oblate-details-symbolic.symbolic.png">icons/16/oblate-details-symbolic.symbolic.png</file>
    <file alias="oblate-examples-symbolic.symbolic.png">icons/16/oblate-examples-symbolic.symbolic.png</file>
    <file alias="oblate-globe-symbolic.symbolic.png">icons/16/oblate-globe-symbolic.symbolic.png</file>
    <file alias="oblate-points-symbolic.symbolic.png">icons/16/oblate-points-symbolic.symbolic.png</file>
    <file alias="oblate-section-symbolic.symbolic.png">icons/16/oblate-section-symbolic.symbolic.png</file>
    <file alias="oblate-sidebar-symbolic.symbolic.png">icons/16/oblate-sidebar-symbolic.symbolic.png</file>
    <file alias="oblate-steps-symbolic.symbolic.png">icons/16/oblate-steps-symbolic.symbolic.png</file>
    <file alias="oblate-swap-symbolic.symbolic.png">icons/16/oblate-swap-symbolic.symbolic.png</file>
  </gresource>
  <gresource prefix="/org/oblate/Oblate/icons/32x32/actions">
    <file alias="oblate-check-symbolic.symbolic.png">icons/32/oblate-check-symbolic.symbolic.png</file>
    <file alias="oblate-details-symbolic.symbolic.png">icons/32/oblate-details-symbolic.symbolic.png</file>
    <file alias="oblate-examples-symbolic.symbolic.png">icons/32/oblate-examples-symbolic.symbolic.png</file>
    <file alias="oblate-globe-symbolic.symbolic.png">icons/32/oblate-globe-symbolic.symbolic.png</file>
    <file alias="oblate-points-symbolic.symbolic.png">icons/32/oblate-points-symbolic.symbolic.png</file>
    <file alias="oblate-section-symbolic.symbolic.png">icons/32/oblate-section-symbolic.symbolic.png</file>
    <file alias="oblate-sidebar-symbolic.symbolic.png">icons/32/oblate-sidebar-symbolic.symbolic.png</file>
    <file alias="oblate-steps-symbolic.symbolic.png">icons/32/oblate-steps-symbolic.symbolic.png</file>
    <file alias="oblate-swap-symbolic.symbolic.png">icons/32/oblate-swap-symbolic.symbolic.png</file>
  </gresource>
  <gresource prefix="/org/oblate/Oblate/icons/48x48/apps">
    <file alias="org.oblate.Oblate.png">icons/48/org.oblate.Oblate.png</file>
  </gresource>
</gresources>
