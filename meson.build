# For subproject() and wrap files: builds the library alone, as dependency('opl388').
# The project's own build is Autotools.
project('opl388', 'c', version: '1.1.0', license: 'MIT', meson_version: '>=0.57', default_options: ['c_std=c11'])

# The tarball has the one-file library ready made. In a clone it is generated.
if import('fs').exists('share/opl388/opl388.c')
  source = files('share/opl388/opl388.c')
else
  source = custom_target('opl388.c', output: 'opl388.c', build_always_stale: true,
    command: [find_program('sh'), files('scripts/amalgamate'), '@OUTPUT@'])
endif

headers = include_directories('src')
library = static_library('opl388', source, include_directories: headers, pic: true,
  dependencies: meson.get_compiler('c').find_library('m', required: false))
opl388_dep = declare_dependency(link_with: library, include_directories: headers)
meson.override_dependency('opl388', opl388_dep)
