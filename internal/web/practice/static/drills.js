// The list of drills and the debrief need only the buttons that every page has.
import { setUpLook } from "./look.js";

setUpLook();
