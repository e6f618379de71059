/** Dialogs load when they are first shown. */

import { lazy } from "react";

export const FormulaDialog = lazy(() => import("./FormulaDialog.tsx"));
export const RepeatDialog = lazy(() => import("./RepeatDialog.tsx"));
export const ShortcutsDialog = lazy(() => import("./ShortcutsDialog.tsx"));
export const SourceRowDialog = lazy(() => import("./SourceRowDialog.tsx"));
export const DraftsDialog = lazy(() => import("../session/DraftsDialog.tsx"));
export const ExportDialog = lazy(() => import("../export/ExportDialog.tsx"));
export const GalleryDialog = lazy(() => import("../gallery/GalleryDialog.tsx"));
export const ShareDialog = lazy(() => import("../session/ShareDialog.tsx"));
export const SurfaceDialog = lazy(() => import("../surface/SurfaceDialog.tsx"));
