// Piscina loads its file with `require`. Node aborts the whole process if a thread is ended while it
// requires an ES module, so such a worker is loaded from here, by `import`. Piscina awaits the handler.
import url = require("node:url");
import threads = require("node:worker_threads");

const path: string = threads.workerData;

export = path.endsWith(".cjs") ? require(path) : import(url.pathToFileURL(path).href).then((worker) => worker.default);
