! The exact mean first passage time of a short RNA, with the default options.
!
!     gfortran exact.f90 $(pkg-config --libs fastkin) -o exact
!     ./exact GGGGGCCCCC
program exact
    use, intrinsic :: iso_c_binding
    implicit none

    interface
        integer(c_int) function fastkin_model_create(options, model) bind(c)
            import
            type(c_ptr), value :: options
            type(c_ptr), intent(out) :: model
        end function
        integer(c_int) function fastkin_exact(model, sequence, options, solved) bind(c)
            import
            type(c_ptr), value :: model
            type(c_ptr), value :: options
            character(kind=c_char), intent(in) :: sequence(*)
            type(c_ptr), intent(out) :: solved
        end function
        integer(c_int) function fastkin_result_number(solved, key, number) bind(c)
            import
            type(c_ptr), value :: solved
            character(kind=c_char), intent(in) :: key(*)
            real(c_double), intent(out) :: number
        end function
        integer(c_int) function fastkin_result_free(solved) bind(c)
            import
            type(c_ptr), value :: solved
        end function
        integer(c_int) function fastkin_model_free(model) bind(c)
            import
            type(c_ptr), value :: model
        end function
        type(c_ptr) function fastkin_error() bind(c)
            import
        end function
        subroutine puts(text) bind(c)
            import
            type(c_ptr), value :: text
        end subroutine
    end interface

    character(len=200) :: sequence
    type(c_ptr) :: model
    type(c_ptr) :: solved
    real(c_double) :: mfpt

    call get_command_argument(1, sequence)
    call check(fastkin_model_create(c_null_ptr, model))
    call check(fastkin_exact(model, trim(sequence) // c_null_char, c_null_ptr, solved))
    call check(fastkin_result_number(solved, "mfpt.gillespie" // c_null_char, mfpt))
    print "(a, es24.16)", "mean first passage time", mfpt
    call check(fastkin_result_free(solved))
    call check(fastkin_model_free(model))

contains

    subroutine check(status)
        integer(c_int), intent(in) :: status
        if (status /= 0) then
            call puts(fastkin_error())
            stop 1
        end if
    end subroutine
end program
