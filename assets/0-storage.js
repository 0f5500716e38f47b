// What the browser keeps, in IndexedDB. Where it refuses storage, nothing is found.
(() => {
  function shelf(database, name) {
    const withStore = (use) =>
      new Promise((resolve) => {
        const opening = indexedDB.open(database, 1);
        opening.onupgradeneeded = () => opening.result.createObjectStore(name);
        opening.onerror = () => resolve(undefined);
        opening.onsuccess = () => {
          const transaction = opening.result.transaction(name, "readwrite");
          const request = use(transaction.objectStore(name));
          transaction.oncomplete = transaction.onabort = () => resolve(request.result);
        };
      }).catch(() => undefined);
    return {
      recall: (key) => withStore((store) => store.get(key)),
      keep: (key, value) => withStore((store) => store.put(value, key)),
      forget: (key) => withStore((store) => store.delete(key)),
    };
  }

  // Users' data are already stored under these names.
  const uploads = shelf("swabwise", "uploads");
  const drafts = shelf("swabwise-scenarios", "kept");

  // The uploaded rows behind a pin or an opened scenario file, whose link has only a reference.
  const heldRows = {
    keep: ({ file, region, rows }) => drafts.keep(["rows", file, region ?? ""], rows),
    recall: (file, region) => drafts.recall(["rows", file, region ?? ""]),
  };

  Object.assign(swabwise, { uploads, drafts, heldRows });
})();
