seamark_room(report COLD USES seamark_results seamark_om seamark_assess)
seamark_units(seamark_report assess/fit managers model)
seamark_embed(seamark_report */*.css */*.js)
