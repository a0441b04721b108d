// The host in Jupyter: an anywidget module.

export default {
  render({ model, el: root }) {
    const spec = model.get("spec");
    root.classList.add("wg-mount");
    root.dataset.lmSuppressShortcuts = ""; // or JupyterLab reads typed keys as its own shortcuts
    VIEWS[spec.view](root, spec, model);
  },
};
