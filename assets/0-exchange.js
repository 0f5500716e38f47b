// Talks to the server.
(() => {
  const { useEffect, useRef, useState } = React;
  const RETRY_MS = 2000;

  // Keeps one request in flight. When it returns and another is due, only the newest is sent.
  // To `overtake` is to send it at once, and drop the reply that is under way.
  // Returns whether the server has failed to answer.
  function useExchange(
    { request, reply, setProps },
    due,
    compose,
    { delay = 0, overtake = false },
  ) {
    const [failed, setFailed] = useState(false);
    const loading = dash_component_api.useDashContext().useLoading({
      filterFunc: (output) => output.property === "reply",
    });
    const waiting = Boolean(request) && request.ticket !== reply?.ticket;
    const newest = useRef();
    newest.current = compose;

    useEffect(() => {
      if (!waiting) setFailed(false);
      if ((loading && !overtake) || !(waiting || due)) return undefined;
      const isRetry = waiting && !overtake;
      const send = () => {
        setFailed(isRetry);
        setProps({ request: { ...newest.current(), ticket: (request?.ticket ?? 0) + 1 } });
      };
      if (!isRetry) return swabwise.afterRest(delay, send);
      const timer = setTimeout(send, RETRY_MS);
      return () => clearTimeout(timer);
    }, [loading, waiting, due, request, overtake]);
    return failed;
  }

  // Posts to a route of components/files.py. Throws an Error that is worded for the user.
  async function post(route, body) {
    const response = await fetch(`_files/${route}`, { method: "POST", body }).catch(() => null);
    if (response?.status === 413) throw new Error("That is more data than one request may hold.");
    if (!response?.ok) throw new Error("The server does not answer. Nothing is lost: try again.");
    if (response.headers.has("Content-Disposition")) return response;
    const reply = await response.json();
    if (reply.problem) throw new Error(reply.problem);
    return reply;
  }

  const order = (route, details) =>
    post(route, JSON.stringify({ ...details, home: new URL(".", location).href }));

  async function download(route, details) {
    const response = await order(route, details);
    const header = response.headers.get("Content-Disposition");
    const encoded = header.match(/filename\*=UTF-8''(.+)/);
    const link = document.createElement("a");
    link.download = encoded ? decodeURIComponent(encoded[1]) : header.match(/="?([^"]+)/)[1];
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  Object.assign(swabwise, { useExchange, post, order, download });
})();
