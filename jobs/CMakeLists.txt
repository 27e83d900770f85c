seamark_room(jobs COLD USES seamark_formats seamark_input seamark_mse seamark_report)
seamark_units(seamark_jobs assess fit import)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS
                                                   SEAMARK_VERSION="${PROJECT_VERSION}")

# The files that `mp new` writes become the rows {folder, name, text} of "plugin_templates.inc".
file(GLOB templates CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/mp_plugins/templates/*/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates})
set(rows "")
foreach(template ${templates})
  string(REGEX MATCH "([^/]+)/([^/]+)$" tail ${template})
  file(READ ${template} text)
  string(APPEND rows "{\"${CMAKE_MATCH_1}\", \"${CMAKE_MATCH_2}\", R\"file(${text})file\"},\n")
endforeach()
file(CONFIGURE OUTPUT embedded/plugin_templates.inc CONTENT "@rows@" @ONLY)

# The papers' values are the defaults of the assess commands.
seamark_embed(seamark_jobs ${PROJECT_SOURCE_DIR}/configs/assess/*)
