ui_resources = gnome.compile_resources('oblate-resources', 'oblate.gresource.xml', c_name: 'oblate')
