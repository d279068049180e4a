// scripts/package puts the library's own module beside the page, as fflate.js.
export {unzipSync, zipSync} from "fflate";
