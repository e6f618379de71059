/** The partial bundle: plotly.js's core, with its scatter trace, and the polar one. */

import Plotly from "plotly.js/lib/core";
import polar from "plotly.js/lib/scatterpolar";

Plotly.register([polar]);

export default Plotly;
