// Chooses a region from the public file or from an upload. The server keeps no upload:
// the browser stores the file, and has it read again for each region.
(() => {
  const { createElement: h, useEffect, useState } = React;
  const { useField, Frame, Select } = swabwise.fields;
  const inMemory = new Map(); // for browsers that refuse storage

  function withStore(use) {
    return new Promise((resolve) => {
      const opening = indexedDB.open("swabwise", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("uploads");
      opening.onerror = () => resolve(undefined);
      opening.onsuccess = () => {
        const request = use(
          opening.result.transaction("uploads", "readwrite").objectStore("uploads"),
        );
        request.onsuccess = request.onerror = () => resolve(request.result);
      };
    }).catch(() => undefined);
  }

  // The key tells files of one name apart, so that a link never opens other data.
  async function keep(file) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 16777619), 2166136261) >>> 0;
    const key = `${hash.toString(16)}-${file.name}`;
    inMemory.set(key, new Blob([bytes]));
    await withStore((store) => store.put(inMemory.get(key), key));
    return key;
  }

  const nameOf = (key) => key.slice(key.indexOf("-") + 1);

  async function read(route, name, body, region) {
    const query = new URLSearchParams({ name, ...(region && { region }) });
    const response = await fetch(`${route}?${query}`, { method: "POST", body });
    const reply = await response.json();
    if (!response.ok) throw new Error(reply.errors[0].message);
    return reply;
  }

  function DataField({ published, downloads = 0, route, resets, setProps, ...props }) {
    const { form, set } = swabwise.useScenario();
    const { series, region } = form.entries;
    const field = useField("region");
    const seriesError = useField("series").error;
    const [problem, setProblem] = useState("");
    const [uploaded, setUploaded] = useState({ regions: [], notes: [] });
    const blanks = Object.fromEntries(resets.map((name) => [name, ""]));

    useEffect(() => {
      if (!series || series.region === region) return undefined;
      let wanted = true;
      (async () => {
        const { file } = series;
        const body = inMemory.get(file) ?? (await withStore((store) => store.get(file)));
        const failed = (error) => wanted && setProblem(error.message);
        const reply = body && (await read(route, nameOf(file), body, region).catch(failed));
        if (!wanted) return;
        if (reply) setUploaded(reply);
        set({ series: { file, region, ...(reply && { rows: reply.rows }) } });
      })();
      return () => (wanted = false);
    }, [series, region]);

    const downloading = downloads !== (published.downloads ?? 0);
    useEffect(() => {
      if (published.downloads) set({});
    }, [published.downloads]);

    async function upload(event) {
      const [file] = event.target.files;
      if (!file) return;
      try {
        if (file.size > props.largestBytes) {
          throw new Error(`The file is larger than ${props.largestBytes / 1e6} MB.`);
        }
        const { regions } = await read(route, file.name, file);
        const place = regions.includes(region) ? {} : { ...blanks, region: regions[0] ?? "" };
        set({ ...place, series: { file: await keep(file) } });
        setProblem("");
      } catch (error) {
        setProblem(`${file.name} was not used. ${error.message}`);
      }
      event.target.value = "";
    }

    function remove() {
      withStore((store) => store.delete(series.file));
      setProblem("");
      set({ ...blanks, series: null });
    }

    const regions = (series ? uploaded : published).regions.map((name) => [name, name]);
    const select = h(Select, {
      name: "region",
      field,
      options: series ? regions : [["", props.blank], ...regions],
      choose: (name) => (setProblem(""), set({ ...blanks, region: name })),
    });
    const button = (label, onClick) =>
      h("button", { type: "button", className: "chip", onClick }, label);
    const buttons = h(
      "div",
      { className: "chips" },
      h(
        "label",
        { className: "chip" },
        "Upload a file",
        h("input", { type: "file", onChange: upload }),
      ),
      series && button("Remove the file", remove),
      !series &&
        published.regions.length === 0 &&
        button(downloading ? "Downloading…" : `Download ${props.publicTitle}`, () =>
          setProps({ downloads: downloads + 1 }),
        ),
    );
    const error = problem || (!series && published.problem) || seriesError || field.error;
    const help = series ? `From ${nameOf(series.file)}. ${uploaded.notes.join(" ")}` : props.help;
    return h(Frame, { ...props, help, blank: "", field: { error } }, select, buttons);
  }

  const awaitsData = ({ series, region }) => Boolean(series) && series.region !== region;

  Object.assign(swabwise, { DataField, awaitsData });
})();
