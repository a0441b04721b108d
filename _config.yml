title: wasteguide
author: the wasteguide authors
copyright: "2026"
only_build_toc_files: true
# only_build_toc_files still reads whatever is not excluded here.
exclude_patterns: [".*", _build, build, dist, tests, benchmarks, wasteguide, "**.ipynb_checkpoints"]

execute:
  # Stored outputs go stale when the package changes, so every build runs every notebook.
  execute_notebooks: force
  timeout: 120
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, dollarmath, amsmath]

html:
  home_page_in_navbar: true
  extra_footer: Not a publication of the IPCC or of the Swiss Federal Office for the Environment.

sphinx:
  extra_extensions: [sphinx.ext.autodoc, wasteguide.teaching.site.extension]
  recursive_update: true
  config:
    language: en
    autodoc_default_options: {members: true, member-order: bysource}
    autodoc_typehints: none
    add_module_names: false
    toc_object_entries: false
    html_math_renderer: mathml
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
    nb_execution_show_tb: true
    # Widgets are drawn from their text/html form: no widget manager, and nothing from a CDN.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, application/vnd.jupyter.widget-view+json, null]]
    html_context: {default_mode: auto}
    html_theme_options:
      navbar_persistent: []
      article_header_end: [python-switch.html, article-header-buttons.html]
