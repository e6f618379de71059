import { ChartSpline, ChevronDown, ImageDown, LayoutGrid, Share2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "../controls/index.ts";
import { ExportDialog, GalleryDialog, ShareDialog } from "../dialogs/index.ts";
import { togglePlots, usePlots } from "../plots/state.ts";
import { showDialog, showError } from "../store/notices.ts";

export const showGallery = (): void => showDialog(<GalleryDialog />);
export const showExport = (): void => showDialog(<ExportDialog />);
export const showShare = (): void => showDialog(<ShareDialog />);

function exportPng(): void {
  import("../export/picture.ts").then((module) => module.exportScreen()).catch(showError);
}

/** The top bar's ways to examples, plots and other people. A phone has the rest of them in the menu. */
export function StudioButtons(): ReactElement {
  const plotsOpen = usePlots((state) => state.open);
  return (
    <>
      <Button icon={LayoutGrid} variant="quiet" className="wide-only" onClick={showGallery}>
        <span className="roomy-label">Gallery</span>
      </Button>
      <Button icon={ChartSpline} variant="quiet" aria-expanded={plotsOpen} onClick={togglePlots}>
        <span className="roomy-label">Plots</span>
      </Button>
      <Button icon={Share2} variant="quiet" onClick={showShare}>
        <span className="roomy-label">Share</span>
      </Button>
      <div className="split-button">
        <Button icon={ImageDown} onClick={exportPng}>
          <span className="wide-label">Export PNG</span>
        </Button>
        <IconButton icon={ChevronDown} label="Other sizes and formats" className="wide-only" onClick={showExport} />
      </div>
    </>
  );
}
