seamark_test(om seamark_input)

# The widest kernels are tested above. A narrower width that the processor lacks is skipped.
foreach(width portable SSE4 AVX2)
  add_test(NAME om_${width} COMMAND test_om)
  set_tests_properties(om_${width} PROPERTIES ENVIRONMENT SEAMARK_VECTOR_WIDTH=${width}
                       SKIP_REGULAR_EXPRESSION "is not one that this")
endforeach()
