seamark_room(report COLD USES seamark_results)

# Each file of assets/ becomes a string literal, included as "<its name>.inc".
file(GLOB assets CONFIGURE_DEPENDS assets/*.css assets/*.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
foreach(asset ${assets})
  cmake_path(GET asset FILENAME name)
  file(READ ${asset} text)
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "R\"asset(@text@)asset\"\n" @ONLY)
endforeach()
target_include_directories(seamark_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
