# Tests that are shell scripts, because what they test is used from a shell. Status 77 skips one.
function(add_workflow_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS workflow TIMEOUT 600 SKIP_RETURN_CODE 77
    ENVIRONMENT "IELP=$<TARGET_FILE:ielp>;SOURCE=${PROJECT_SOURCE_DIR};BUILD=${PROJECT_BINARY_DIR}")
endfunction()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  add_workflow_test(Manual.${name} ./check-page ${page})
endforeach()
add_workflow_test(Manual.FaultsAreCaught ./check-page-test)

add_workflow_test(Help.ManPageAndCompletionKnowEveryOption ./help-test)
add_workflow_test(Install.ToAPrefix ./install-test prefix ${CMAKE_COMMAND})
add_workflow_test(Install.AsADebianPackage ./install-test deb ${CMAKE_CPACK_COMMAND})
add_workflow_test(Quickstart.SaysWhatIsMissing ./quickstart-test)
add_workflow_test(JobScript.SuitsEachLauncher ./launchers-test)
add_workflow_test(Report.OpensInABrowserAndFitsAJournal ./report_viewers.py)

file(GLOB scenarios CONFIGURE_DEPENDS slurm/*.sh)
list(FILTER scenarios EXCLUDE REGEX "/jobs.sh$")
foreach(scenario IN LISTS scenarios)
  cmake_path(GET scenario STEM name)
  add_workflow_test(Slurm.${name} slurm/two-nodes bash ${scenario})
endforeach()
