include(GNUInstallDirs)

# Libraries that came from modules are found again in a job that has not loaded them.
set_target_properties(ielp PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS ielp)
install(DIRECTORY slurm DESTINATION ${CMAKE_INSTALL_DATADIR}/ielp USE_SOURCE_PERMISSIONS
        PATTERN *.h5* EXCLUDE PATTERN *.out EXCLUDE)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES README.md CHANGELOG.md CITATION.cff CONTRIBUTING.md LICENSE
        DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright OPTIONAL)
configure_file(cmake/install_guides.cmake.in install_guides.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/install_guides.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The ielp contributors" CACHE STRING "Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "Monte Carlo sampling of lattice rings under MPI, with fits, reports and Slurm scripts.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, gnuplot-nox | gnuplot")
include(CPack)
