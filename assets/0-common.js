// Dash loads these files in the order of their names, and finds components in window.swabwise.
window.swabwise = {
  chip: (label, onClick, more) =>
    React.createElement("button", { type: "button", className: "chip", onClick, ...more }, label),

  // Like setTimeout, but in steps, so that a long repaint does not pass for a rest of the sliders.
  // Returns the function that cancels it.
  afterRest(milliseconds, act) {
    let timer;
    const wait = (left) => {
      const step = Math.min(left, 50);
      timer = setTimeout(() => (left > step ? wait(left - step) : act()), step);
    };
    wait(milliseconds);
    return () => clearTimeout(timer);
  },
};
