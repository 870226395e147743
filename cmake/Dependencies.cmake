find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)
# Debian prefers OpenBLAS's pthread build if it is installed, whose threads compete with OpenMP's.
set(ENV{PKG_CONFIG_PATH}
    "$ENV{PKG_CONFIG_PATH}:/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-openmp/pkgconfig")
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3 fftw3l)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET hdf5)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)

add_library(chebwave_dependencies INTERFACE)
# OpenBLAS comes before GSL, or GSL's slow CBLAS would supply zgemm.
target_link_libraries(chebwave_dependencies INTERFACE
  PkgConfig::OPENBLAS PkgConfig::LAPACKE fftw3_threads fftw3l_threads PkgConfig::FFTW PkgConfig::GSL
  PkgConfig::HDF5 PkgConfig::YAML PkgConfig::CAIRO OpenMP::OpenMP_C Threads::Threads
  ${CMAKE_DL_LIBS} m)
