// scripts/package puts these functions of the library beside the page, as fflate.js.
export {unzipSync, zipSync} from "fflate";
