schema = files(app_id + '.gschema.xml')
compiled_schema = gnome.compile_schemas(build_by_default: true, depend_files: schema)

data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'obl_data')
data_lib = static_library('data', data_resources, dependencies: gio)
