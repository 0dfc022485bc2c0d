if windows
  subdir_done()
endif

install_man('ninefold.1')
if get_option('tests')
  subdir('examples')
endif
