seamark_room(report COLD USES seamark_results)
seamark_embed(seamark_report */*.css */*.js)
